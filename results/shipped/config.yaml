# Written by `uegflow pack`: the campaign of this folder, with its presets spelt out.
report: true
free_energy:
  grids:
  - seconds: 2.0
    sweeps: null
    target_error: null
    theta: [1.0]
    particles: [4, 6, 8, 10]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
    ideal: true
  - seconds: 3.0
    sweeps: null
    target_error: null
    theta: [1.0]
    particles: [14, 20, 30, 50, 66]
    xi: [-0.2]
    ideal: true
  - seconds: 3.0
    sweeps: null
    target_error: null
    theta: [0.75]
    particles: [8]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
    ideal: true
  - seconds: 5.0
    sweeps: null
    target_error: null
    theta: [0.5]
    particles: [4, 6, 8, 10]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
    ideal: true
  - seconds: 6.0
    sweeps: null
    target_error: null
    theta: [0.5]
    particles: [14, 20, 30]
    xi: [-0.2]
    ideal: true
  - seconds: 8.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [1.0]
    particles: [8, 14, 20, 30]
    xi: [-1.0, -0.2]
  - seconds: 80.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [1.0]
    particles: [66]
    xi: [-1.0, -0.2]
  - seconds: 8.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [0.75]
    particles: [8, 14, 20]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 20.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [0.75]
    particles: [30]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 10.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [0.5]
    particles: [6, 8, 14]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 30.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [0.5]
    particles: [20]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 60.0
    sweeps: null
    target_error: null
    rs: [10.0]
    theta: [0.5]
    particles: [30]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 10.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [1.0]
    particles: [8]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 15.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [1.0]
    particles: [14, 20, 30]
    xi: [-1.0, -0.2]
  - seconds: 40.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [1.0]
    particles: [50, 66]
    xi: [-1.0, -0.2]
  - seconds: 10.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.75]
    particles: [8]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 20.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.75]
    particles: [14, 20, 30]
    xi: [-1.0, -0.2]
  - seconds: 50.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.75]
    particles: [50]
    xi: [-0.2]
  - seconds: 15.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.5]
    particles: [6, 8]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 100.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.5]
    particles: [14, 30]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 200.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.5]
    particles: [20]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 300.0
    sweeps: null
    target_error: null
    rs: [3.23]
    theta: [0.5]
    particles: [50]
    xi: [-0.2]
  - seconds: 80.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [1.0]
    particles: [8]
    xi: [-1.0, -0.2]
  - seconds: 200.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [1.0]
    particles: [14]
    xi: [-1.0, -0.2]
  - seconds: 200.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [1.0]
    particles: [20]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 200.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [1.0]
    particles: [30, 50, 66]
    xi: [-0.2]
  - seconds: 25.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [0.75]
    particles: [8, 14]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 60.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [0.75]
    particles: [20, 30]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 150.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [0.75]
    particles: [50]
    xi: [-0.2]
  - seconds: 12.0
    sweeps: null
    target_error: null
    rs: [0.5]
    theta: [0.5]
    particles: [4, 6, 8, 10, 14]
    xi: [-1.0, -0.9, -0.8, -0.7, -0.6, -0.5, -0.4, -0.3, -0.2, -0.1, -0.05]
  - seconds: 15.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0]
    particles: [2]
    xi: [-1.0]
  - seconds: 15.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0]
    particles: [2]
    xi: [-1.0]
    spin_up: 2
  - seconds: 60.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0, 2.0]
    particles: [4, 8]
    xi: [-1.0]
    slices: 16
    observables: true
  - seconds: 60.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0, 2.0]
    particles: [8]
    xi: [-1.0]
    slices: 4
    observables: true
  - seconds: 60.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0, 2.0]
    particles: [4, 8]
    xi: [-1.0]
    slices: null
    observables: true
  - seconds: 300.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [1.0, 2.0]
    particles: [14]
    xi: [-1.0]
    slices: 16
    observables: true
  - seconds: 300.0
    sweeps: null
    target_error: null
    rs: [1.0]
    theta: [2.0]
    particles: [20]
    xi: [-1.0]
    slices: 16
    observables: true
  paper_figures: true
local_field:
  seconds: 20.0
  rs: [1.0]
  grids:
  - seconds: 900.0
    theta: [0.0625]
    q: [0.0, 0.1875, 0.375, 0.5625, 0.75, 0.9375, 1.125, 1.3125, 1.5, 1.6875, 1.8,
      1.875, 1.95, 2.0, 2.06, 2.125, 2.25, 2.5, 2.75, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5,
      6.0, 6.5, 7.0, 8.0, 9.0, 10.0, 14.0, 20.0, 30.0]
    screening: [1.31]
  - seconds: 90.0
    theta: [0.25]
    q: [0.0, 0.1875, 0.375, 0.5625, 0.75, 0.9375, 1.125, 1.3125, 1.5, 1.6875, 1.875,
      2.0625, 2.25, 2.4375, 2.625, 2.8125, 3.0, 3.5, 4.0, 5.0, 6.0, 7.0, 8.0, 11.0,
      15.0, 22.0, 32.0]
  - seconds: 45.0
    theta: [0.4]
    q: [0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0, 3.25,
      3.5, 3.75, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.0, 7.5, 9.0, 12.0, 16.0, 23.0, 33.0]
  - theta: [1.0]
    q: [0.0, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0, 3.25,
      3.5, 3.75, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5, 7.5, 8.5, 10.0, 14.0, 20.0, 28.0, 40.0]
  - theta: [2.0]
    q: [0.0, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0,
      6.5, 7.0, 8.0, 9.0, 11.0, 14.0, 18.0, 25.0, 35.0, 48.0]
  - theta: [4.0]
    q: [0.0, 0.3125, 0.625, 0.9375, 1.25, 1.5625, 1.875, 2.1875, 2.5, 2.8125, 3.125,
      3.4375, 3.75, 4.0625, 4.375, 4.6875, 5.0, 5.5, 6.0, 6.5, 7.0, 7.5, 8.0, 9.0,
      10.0, 11.0, 12.0, 13.0, 14.0, 17.0, 21.0, 27.0, 36.0, 50.0]
  - theta: [8.0]
    q: [0.0, 0.3125, 0.625, 0.9375, 1.25, 1.5625, 1.875, 2.1875, 2.5, 2.8125, 3.125,
      3.4375, 3.75, 4.0625, 4.375, 4.6875, 5.0, 5.5, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0,
      12.0, 13.0, 14.0, 16.0, 18.0, 21.0, 25.0, 30.0, 38.0, 50.0]
  - rs: [2.0]
    theta: [4.0]
    q: [0.0, 0.25, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5,
      7.0, 7.5, 8.0, 8.5, 9.0, 9.5, 10.0, 10.5, 11.0, 11.5, 13.0, 15.0, 18.0, 22.0,
      28.0, 36.0, 50.0]
    screening: [0.528]
  - rs: [2.0]
    theta: [8.0]
    q: [0.0, 0.25, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5,
      7.0, 7.5, 8.0, 8.5, 9.0, 9.5, 10.0, 10.5, 11.0, 11.5, 12.5, 14.0, 16.0, 18.0,
      21.0, 25.0, 30.0, 38.0, 50.0]
  - seconds: 20.0
    theta: [0.5]
    q: [0.0]
  - seconds: 10.0
    theta: [6.0, 12.0, 16.0]
    q: [0.0]
  - seconds: 10.0
    theta: [1.0]
    q: [1.5, 2.0, 2.5]
    screening: [0.8, 1.5]
  - seconds: 10.0
    theta: [2.0]
    q: [1.5, 2.0, 2.5]
    screening: [0.6, 1.2]
ring:
  rs: [0.8, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 7.5, 10.0, 15.0, 20.0, 25.0, 50.0, 100.0]
  theta: [0.0]
  grids:
  - rs: [1.0, 3.23, 10.0]
    theta: [0.0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75, 1.0, 1.5, 2.0, 4.0, 8.0, 16.0]
