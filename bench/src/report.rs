//! Printing figures as Markdown, and keeping score of the targets.

use std::process::ExitCode;
use std::time::Duration;

pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Default)]
pub struct Report {
    missed: usize,
}

impl Report {
    /// Says how `ratio` stands against `target`.
    pub fn judge(&mut self, ratio: f64, target: Target) -> String {
        let (is_met, words, bound) = match target {
            Target::AtLeast(bound) => (ratio >= bound, "at least", bound),
            Target::AtMost(bound) => (ratio <= bound, "at most", bound),
        };
        self.missed += usize::from(!is_met);
        format!("{ratio:.2} ({words} {bound}: {})", if is_met { "met" } else { "MISSED" })
    }

    pub fn finish(self) -> ExitCode {
        if self.missed == 0 {
            return ExitCode::SUCCESS;
        }
        eprintln!("targets missed: {}", self.missed);
        ExitCode::FAILURE
    }
}

pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) {
    let rows: Vec<_> = [header.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    let print = |row: &[String; N]| {
        for (cell, width) in row.iter().zip(widths) {
            print!("| {cell:width$} ");
        }
        println!("|");
    };
    print(&rows[0]);
    print(&widths.map(|width| "-".repeat(width)));
    rows[1..].iter().for_each(print);
    println!();
}

pub fn millis(time: Duration) -> String {
    format!("{:.3} ms", time.as_secs_f64() * 1e3)
}

pub fn speed(bytes: usize, time: Duration) -> String {
    let speed = bytes as f64 / time.as_secs_f64() / 1e6;
    let decimals = if speed < 10.0 { 2 } else { 0 };
    format!("{speed:.decimals$} MB/s")
}
