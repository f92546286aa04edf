//! Timing several jobs against each other.

use std::hint::black_box;
use std::time::{Duration, Instant};

const MIN_ROUNDS: usize = 3;
const MIN_TIME: Duration = Duration::from_secs(1);
/// A job that has taken this long in all sits out the later rounds.
const MAX_TIME: Duration = Duration::from_secs(4);

/// Whether kasami accepted. A limit is no verdict, so it stops the benchmark.
pub fn verdict<T>(result: Result<T, kasami::Error>) -> bool {
    if let Err(error) = &result {
        assert!(error.limit().is_none(), "no verdict: {error}");
    }
    result.is_ok()
}

/// The best time of each of `count` jobs. `run` runs the one with an index, and times it.
///
/// They take turns, so that a busy spell of the machine slows them all.
pub fn take_turns(count: usize, mut run: impl FnMut(usize) -> Duration) -> Vec<Duration> {
    let (mut best, mut total) = (vec![Duration::MAX; count], vec![Duration::ZERO; count]);
    let mut began = Instant::now();
    for round in 0.. {
        if round == MIN_ROUNDS {
            began = Instant::now();
        }
        let running: Vec<_> =
            (0..count).filter(|&job| round < MIN_ROUNDS || total[job] < MAX_TIME).collect();
        if running.is_empty() || (round > MIN_ROUNDS && began.elapsed() > MIN_TIME) {
            break;
        }
        for job in running {
            let elapsed = run(job);
            best[job] = elapsed.min(best[job]);
            total[job] += elapsed;
        }
    }
    best
}

/// [`take_turns`], for jobs that must all give the answer `expected`.
pub fn race<T: PartialEq + std::fmt::Debug, const N: usize>(
    expected: T,
    mut jobs: [&mut dyn FnMut() -> T; N],
) -> [Duration; N] {
    let best = take_turns(N, |index| {
        let (answer, elapsed) = time(black_box(&mut jobs[index]));
        assert_eq!(answer, expected, "job {index} disagrees");
        elapsed
    });
    std::array::from_fn(|index| best[index])
}

/// Runs `job` once.
pub fn time<T>(job: impl FnOnce() -> T) -> (T, Duration) {
    let began = Instant::now();
    (black_box(job()), began.elapsed())
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = ratios.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}
