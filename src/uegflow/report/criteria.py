"""What counts as meeting a published number, or a target."""

SIGMAS = 2  # two values agree within this many errors, both added in quadrature
COMPARABLE = 2  # an error is comparable up to this many times the published one
# The state points of Dornheim et al., arXiv:2502.15288, and the relative error aimed at.
PRECISION = {
    (rs, theta): 0.002 if theta == 1 else 0.005
    for rs, thetas in {0.5: (0.75, 1), 3.23: (0.5, 0.75, 1), 10: (0.5, 0.75, 1)}.items()
    for theta in thetas
}
