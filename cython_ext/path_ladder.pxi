# Bose walkers that climb and descend the ladder of couplings η.

cdef enum:  # the sums at each rung
    SAMPLES
    ACTION
    ACTION_SQUARED
    UPWARD  # Bennett's Fermi function of the step to the next rung
    DOWNWARD
    RUNG_SUMS


cdef class LadderWalkers(Walkers):
    """Rung r has the weight exp(log_weight[r] − η[r] U).

    A walker keeps its direction until a step is refused, which crosses the ladder far sooner than
    a random walk (Turitsyn, Chertkov and Vucelja, arXiv:0809.0916).
    """

    cdef int rungs
    cdef bint pinned
    cdef double* eta
    cdef double* rung_weight
    cdef float* rung_step
    cdef int* rung
    cdef int* direction
    cdef int* last_end  # the end of the ladder that was visited last: −1, 1, or 0 for none
    cdef double* by_rung
    cdef double* crossings

    def __init__(self, setting, dict state, eta, log_weight, steps, bint pinned):
        super().__init__(setting, state)
        self.rungs, self.pinned = len(eta), pinned
        self.eta = <double*>self.keep(eta, np.float64)
        self.rung_weight = <double*>self.keep(log_weight, np.float64)
        self.rung_step = <float*>self.keep(steps, np.float32)
        self.rung = <int*>self.own(state, "rung", (), np.int32)
        self.direction = <int*>self.own(state, "direction", (), np.int32)
        self.last_end = <int*>self.own(state, "last_end", (), np.int32)
        self.by_rung = self.tally("rungs", (self.rungs, RUNG_SUMS))
        self.crossings = self.tally("crossings", ())

    def advance(self, long first, long last):
        """Do the sweeps with the numbers first ≤ n < last."""
        cdef double action[LANES]
        cdef vf chance
        cdef long number
        cdef int lane, rung
        with nogil:
            for number in range(first, last):
                for lane in range(LANES):
                    rung = self.rung[lane]
                    (<float*>&self.p.coupling)[lane] = self.link_coupling * self.eta[rung]
                    (<float*>&self.step)[lane] = self.rung_step[rung]
                self.regrow_all(number, False)
                self.displace_all()
                self.action(action)
                chance = random_uniform(self.p.random)
                for lane in range(LANES):
                    self.record(lane, action[lane])
                    if not self.pinned:
                        self.climb(lane, action[lane], (<float*>&chance)[lane])

    cdef double step_cost(self, int rung, int to, double action) noexcept nogil:
        if not 0 <= to < self.rungs:
            return INFINITY
        cdef double gain = self.rung_weight[to] - self.rung_weight[rung]
        return (self.eta[to] - self.eta[rung]) * action - gain

    cdef void record(self, int lane, double action) noexcept nogil:
        cdef int rung = self.rung[lane]
        cdef double* sums = self.by_rung + (lane * self.rungs + rung) * RUNG_SUMS
        sums[SAMPLES] += 1
        sums[ACTION] += action
        sums[ACTION_SQUARED] += action * action
        sums[UPWARD] += 1 / (1 + exp(self.step_cost(rung, rung + 1, action)))
        sums[DOWNWARD] += 1 / (1 + exp(self.step_cost(rung, rung - 1, action)))

    cdef void climb(self, int lane, double action, double chance) noexcept nogil:
        cdef int to = self.rung[lane] + self.direction[lane]
        if chance >= exp(-self.step_cost(self.rung[lane], to, action)):
            self.direction[lane] *= -1
            return
        self.rung[lane] = to
        if to == 0 or to == self.rungs - 1:
            self.crossings[lane] += self.last_end[lane] == -self.direction[lane]
            self.last_end[lane] = self.direction[lane]
