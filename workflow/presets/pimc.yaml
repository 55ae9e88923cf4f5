# The study of Dornheim et al., arXiv:2502.15288, with its Figs. 1 to 12 and its abstract's graphic.
# The cost of a given relative error grows with N, with falling theta and with falling rs, and the
# seconds follow it.
free_energy:
  paper_figures: true
  xi: [-1, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  grids:
    - { ideal: true, theta: 1, particles: [4, 6, 8, 10], seconds: 2 }
    - { ideal: true, theta: 1, particles: [14, 20, 30, 50, 66], xi: -0.2, seconds: 3 }
    - { ideal: true, theta: 0.75, particles: 8, seconds: 3 }
    - { ideal: true, theta: 0.5, particles: [4, 6, 8, 10], seconds: 5 }
    - { ideal: true, theta: 0.5, particles: [14, 20, 30], xi: -0.2, seconds: 6 }

    - { rs: 10, theta: 1, particles: [8, 14, 20, 30], xi: [-1, -0.2], seconds: 8 }
    - { rs: 10, theta: 1, particles: 66, xi: [-1, -0.2], seconds: 80 }
    - { rs: 10, theta: 0.75, particles: [8, 14, 20], seconds: 8 }
    - { rs: 10, theta: 0.75, particles: 30, seconds: 20 }
    - { rs: 10, theta: 0.5, particles: [6, 8, 14], seconds: 10 }
    - { rs: 10, theta: 0.5, particles: 20, seconds: 30 }
    - { rs: 10, theta: 0.5, particles: 30, seconds: 60 }

    - { rs: 3.23, theta: 1, particles: 8, seconds: 10 }
    - { rs: 3.23, theta: 1, particles: [14, 20, 30], xi: [-1, -0.2], seconds: 15 }
    - { rs: 3.23, theta: 1, particles: [50, 66], xi: [-1, -0.2], seconds: 40 }
    - { rs: 3.23, theta: 0.75, particles: 8, seconds: 10 }
    - { rs: 3.23, theta: 0.75, particles: [14, 20, 30], xi: [-1, -0.2], seconds: 20 }
    - { rs: 3.23, theta: 0.75, particles: 50, xi: -0.2, seconds: 50 }
    - { rs: 3.23, theta: 0.5, particles: [6, 8], seconds: 15 }
    - { rs: 3.23, theta: 0.5, particles: [14, 30], seconds: 100 }
    - { rs: 3.23, theta: 0.5, particles: 20, seconds: 200 }
    - { rs: 3.23, theta: 0.5, particles: 50, xi: -0.2, seconds: 300 }

    - { rs: 0.5, theta: 1, particles: 8, xi: [-1, -0.2], seconds: 80 }
    - { rs: 0.5, theta: 1, particles: 14, xi: [-1, -0.2], seconds: 200 }
    - { rs: 0.5, theta: 1, particles: 20, seconds: 200 }
    - { rs: 0.5, theta: 1, particles: [30, 50, 66], xi: -0.2, seconds: 200 }
    - { rs: 0.5, theta: 0.75, particles: [8, 14], seconds: 25 }
    - { rs: 0.5, theta: 0.75, particles: [20, 30], seconds: 60 }
    - { rs: 0.5, theta: 0.75, particles: 50, xi: -0.2, seconds: 150 }
    - { rs: 0.5, theta: 0.5, particles: [4, 6, 8, 10, 14], seconds: 12 }

    # Two electrons, for the comparison with full configuration interaction.
    - { rs: 1, theta: 1, particles: 2, xi: -1, seconds: 15 }
    - { rs: 1, theta: 1, particles: 2, spin_up: 2, xi: -1, seconds: 15 }
