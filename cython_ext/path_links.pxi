# The free propagator of the periodic box, and arithmetic on beads. Lengths are in units of L.

cdef struct Propagator:
    float stiffness  # 1/(2σ²), for the variance σ² of one coordinate
    int images  # of each coordinate; the next would weigh less than e⁻²¹


cdef Propagator make_propagator(double variance) noexcept nogil:
    return Propagator(0.5 / variance, <int>ceil(2 * sqrt(42 * variance)) + 1)


cdef inline float image_shift(int image) noexcept nogil:
    """0, −1, 1, −2, …: the images of a distance in [0, ½], nearest first."""
    return -((image + 1) // 2) if image % 2 else image // 2


cdef inline vf image_weight(Propagator free, vf distance, int image) noexcept nogil:
    """Relative to the nearest image."""
    cdef float shift = image_shift(image)
    return vexp((distance + distance + shift) * (-shift * free.stiffness))


cdef vf image_sum(Propagator free, vf step) noexcept nogil:
    cdef vf distance = vabs(vwrap(step)), total = splat(1)
    cdef int image
    for image in range(1, free.images):
        total += image_weight(free, distance, image)
    return total


cdef float closed_loop(Propagator free) noexcept nogil:
    """The sum over the images of one coordinate that returns to where it started."""
    cdef vf total = image_sum(free, splat(0))
    return (<float*>&total)[0]


cdef inline vf image_factor(Propagator free, Bead a, Bead b) noexcept nogil:
    """The periodic propagator from a to b, over that to the nearest image of b."""
    return image_sum(free, b.x - a.x) * image_sum(free, b.y - a.y) * image_sum(free, b.z - a.z)


cdef vf draw_step(Propagator free, vf step, Generator* random) noexcept nogil:
    """`step` plus a winding number drawn with the weight of that image."""
    step = vwrap(step)
    cdef vf distance = vabs(step), shift = splat(0), passed = splat(1)
    cdef vf threshold = random_uniform(random) * image_sum(free, step)
    cdef int image
    for image in range(1, free.images):
        shift = vselect(less(passed, threshold), splat(image_shift(image)), shift)
        passed += image_weight(free, distance, image)
    return step + vselect(less(step, splat(0)), -shift, shift)


cdef inline Bead draw_image(Propagator free, Bead a, Bead b, Generator* random) noexcept nogil:
    """The image of b that a free path from a ends on."""
    a.x += draw_step(free, b.x - a.x, random)
    a.y += draw_step(free, b.y - a.y, random)
    a.z += draw_step(free, b.z - a.z, random)
    return a


cdef inline void draw_normals(Generator* random, Bead* first, Bead* second) noexcept nogil:
    random_normals(random, &first.x, &second.x)
    random_normals(random, &first.y, &second.y)
    random_normals(random, &first.z, &second.z)


cdef inline vf distance_squared(Bead a, Bead b) noexcept nogil:
    """To the nearest image."""
    cdef vf x = vwrap(a.x - b.x), y = vwrap(a.y - b.y), z = vwrap(a.z - b.z)
    return x * x + y * y + z * z


cdef inline Bead moved(Bead a, Bead step, vf scale) noexcept nogil:
    return Bead(a.x + step.x * scale, a.y + step.y * scale, a.z + step.z * scale)


cdef inline Bead between(Bead a, Bead b, float share) noexcept nogil:
    return Bead(a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share, a.z + (b.z - a.z) * share)


cdef inline Bead wrapped(Bead a) noexcept nogil:
    return Bead(vwrap(a.x), vwrap(a.y), vwrap(a.z))


cdef inline Bead chosen(vi mask, Bead yes, Bead no) noexcept nogil:
    return Bead(vselect(mask, yes.x, no.x), vselect(mask, yes.y, no.y), vselect(mask, yes.z, no.z))


cdef inline void copy_lane(Bead* to, const Bead* source, int lane) noexcept nogil:
    cdef int axis
    for axis in range(3):
        (<float*>to)[axis * LANES + lane] = (<float*>source)[axis * LANES + lane]


cdef inline int lane_of(const vi* vector, int lane) noexcept nogil:
    return (<int*>vector)[lane]
