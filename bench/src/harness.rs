//! Timing several contenders against each other.

use std::hint::black_box;
use std::time::{Duration, Instant};

const MIN_ROUNDS: usize = 3;
const MIN_TIME: Duration = Duration::from_secs(1);

/// Whether kasami accepted. A limit is no verdict, so it stops the benchmark.
pub fn verdict(result: Result<(), kasami::Error>) -> bool {
    if let Err(error) = &result {
        assert!(error.limit().is_none(), "no verdict: {error}");
    }
    result.is_ok()
}

/// The best time of each contender. Every run must give the answer `expected`.
///
/// They take turns, so that a busy spell of the machine slows them all. The first round fills
/// caches, and is not counted.
pub fn race<T: PartialEq + std::fmt::Debug, const N: usize>(
    expected: T,
    mut contenders: [&mut dyn FnMut() -> T; N],
) -> [Duration; N] {
    let mut round = || -> [Duration; N] {
        std::array::from_fn(|index| {
            let (answer, elapsed) = time(black_box(&mut contenders[index]));
            assert_eq!(answer, expected, "contender {index} disagrees");
            elapsed
        })
    };
    round();
    let mut best = [Duration::MAX; N];
    let began = Instant::now();
    let mut rounds = 0;
    while rounds < MIN_ROUNDS || began.elapsed() < MIN_TIME {
        for (best, elapsed) in best.iter_mut().zip(round()) {
            *best = elapsed.min(*best);
        }
        rounds += 1;
    }
    best
}

/// Runs `job` once.
pub fn time<T>(job: impl FnOnce() -> T) -> (T, Duration) {
    let began = Instant::now();
    (black_box(job()), began.elapsed())
}
