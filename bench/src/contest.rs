//! Parsers of one language, side by side on the same input.

use std::time::Duration;

use crate::harness::{geometric_mean, take_turns, time};
use crate::memory;
use crate::report::{Report, Target, bytes, duration, table};

/// Sentences that are timed together.
pub struct Input {
    pub name: String,
    pub texts: Vec<String>,
}

impl Input {
    pub fn new(name: impl Into<String>, text: String) -> Self {
        Self { name: name.into(), texts: vec![text] }
    }

    /// Every other file, and the rest. A parser is timed on one half after it has read the other.
    pub fn halves(files: &[String]) -> [Self; 2] {
        [("Odd", 0), ("Even", 1)].map(|(name, first)| {
            let texts: Vec<_> = files.iter().skip(first).step_by(2).cloned().collect();
            let kilobytes = texts.iter().map(String::len).sum::<usize>() / 1000;
            Self { name: format!("{name} files, {kilobytes} KB"), texts }
        })
    }

    /// The texts of the other inputs. The nameless ones of [`agree`] get none, to spare the time.
    pub fn others_among<'a>(&self, all: &'a [Self]) -> Vec<&'a String> {
        let others = all.iter().filter(|it| !self.name.is_empty() && it.name != self.name);
        others.flat_map(|it| &it.texts).collect()
    }
}

/// One run over an [`Input`].
pub struct Run {
    pub accepted: usize,
    pub time: Duration,
    pub heap: memory::Use,
}

pub struct Contender<'a> {
    name: &'static str,
    run: Box<dyn FnMut(&Input) -> Run + 'a>,
    /// How many times as fast as this the first contender should be.
    least_ratio: Option<f64>,
    least_on_each: Option<f64>,
    is_heap_counted: bool,
}

impl<'a> Contender<'a> {
    pub fn new(name: &'static str, mut accepts: impl FnMut(&str) -> bool + 'a) -> Self {
        Self::prepared(name, |_| (), move |(), text| accepts(text))
    }

    /// `prepare` runs before the clock starts.
    pub fn prepared<S>(
        name: &'static str,
        mut prepare: impl FnMut(&Input) -> S + 'a,
        mut accepts: impl FnMut(&mut S, &str) -> bool + 'a,
    ) -> Self {
        let run = move |input: &Input| {
            let mut state = prepare(input);
            let count = || input.texts.iter().filter(|text| accepts(&mut state, text)).count();
            let ((accepted, time), heap) = memory::measure(|| time(count));
            Run { accepted, time, heap }
        };
        Self {
            name,
            run: Box::new(run),
            least_ratio: None,
            least_on_each: None,
            is_heap_counted: true,
        }
    }

    pub fn with_target(self, ratio: f64) -> Self {
        Self { least_ratio: Some(ratio), ..self }
    }

    pub fn with_target_on_each(self, ratio: f64) -> Self {
        Self { least_on_each: Some(ratio), ..self }
    }

    /// Its memory does not come from Rust's allocator.
    pub fn in_c(self) -> Self {
        Self { is_heap_counted: false, ..self }
    }

    pub fn run(&mut self, input: &Input) -> Run {
        (self.run)(input)
    }
}

/// Checks that all give the same verdict on each text, and that both verdicts occur.
pub fn agree(contenders: &mut [Contender<'_>], texts: impl IntoIterator<Item = String>) {
    let mut has_occurred = [false; 2];
    for text in texts {
        let input = Input::new("", text);
        let (first, others) = contenders.split_first_mut().expect("there is a contender");
        let verdict = first.run(&input).accepted;
        has_occurred[verdict] = true;
        for other in others {
            let theirs = other.run(&input).accepted;
            assert_eq!(theirs, verdict, "{} disagrees on {:?}", other.name, input.texts[0]);
        }
    }
    assert_eq!(has_occurred, [true; 2], "the texts must have both verdicts");
}

/// Prints a row for each contender: its best time on each input, the most heap that one run added,
/// and how many times as fast the first contender is, as a geometric mean. Returns those heaps.
pub fn compare(
    report: &mut Report,
    work: &str,
    inputs: &[Input],
    contenders: &mut [Contender<'_>],
) -> Vec<usize> {
    let mut peaks = vec![0; contenders.len()];
    let times = inputs.iter().map(|input| {
        take_turns(contenders.len(), |index| {
            let contender = &mut contenders[index];
            let run = contender.run(input);
            assert_eq!(run.accepted, input.texts.len(), "{} on {}", contender.name, input.name);
            peaks[index] = run.heap.peak.max(peaks[index]);
            run.time
        })
    });
    let times: Vec<_> = times.collect();

    let rows = contenders.iter().enumerate().map(|(index, contender)| {
        let each = times.iter().map(|it| it[index].div_duration_f64(it[0]));
        let ratio = geometric_mean(each.clone());
        let mut ratio = match contender.least_ratio {
            Some(least) => {
                report.chart(&format!("{work}: {}", contender.name), ratio);
                report.judge(ratio, Target::AtLeast(least))
            }
            None if index == 0 => String::new(),
            None => crate::report::ratio(ratio),
        };
        if let Some(least) = contender.least_on_each {
            let worst = each.fold(f64::MAX, f64::min);
            ratio += &format!(", at least {}", report.judge(worst, Target::AtLeast(least)));
        }
        let times = times.iter().map(move |it| duration(it[index]));
        let heap = if contender.is_heap_counted { bytes(peaks[index]) } else { String::new() };
        [contender.name.into()].into_iter().chain(times).chain([heap, ratio])
    });
    let names = inputs.iter().map(|it| it.name.as_str());
    table([work].into_iter().chain(names).chain(["Heap", "Ratio"]), rows);
    peaks
}
