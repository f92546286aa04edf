//! Printing figures as Markdown, and keeping score of the targets.

use std::time::Duration;

use crate::chart::Bar;

pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

#[derive(Default)]
pub struct Report {
    pub missed: usize,
    pub bars: Vec<Bar>,
}

impl Report {
    /// Says how `figure` stands against `target`.
    pub fn judge(&mut self, figure: f64, target: Target) -> String {
        let (is_met, sign, bound) = match target {
            Target::AtLeast(bound) => (figure >= bound, '≥', bound),
            Target::AtMost(bound) => (figure <= bound, '≤', bound),
        };
        self.missed += usize::from(!is_met);
        format!("{} ({sign} {bound}: {})", ratio(figure), if is_met { "met" } else { "**missed**" })
    }

    pub fn chart(&mut self, label: &str, ratio: f64) {
        self.bars.push(Bar { label: label.replace('`', ""), ratio });
    }
}

pub fn table<'h>(
    header: impl IntoIterator<Item = &'h str>,
    rows: impl IntoIterator<Item: IntoIterator<Item = String>>,
) {
    let header: Vec<_> = header.into_iter().map(String::from).collect();
    let rows: Vec<_> = [header].into_iter().chain(rows.into_iter().map(Vec::from_iter)).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<_> = (0..rows[0].len()).filter_map(width).collect();
    let print = |row: &Vec<String>| {
        for (cell, width) in row.iter().zip(&widths) {
            print!("| {cell:width$} ");
        }
        println!("|");
    };
    print(&rows[0]);
    print(&widths.iter().map(|&width| "-".repeat(width)).collect());
    rows[1..].iter().for_each(print);
    println!();
}

/// About three digits.
pub fn ratio(ratio: f64) -> String {
    let decimals = usize::from(ratio < 100.0) + usize::from(ratio < 10.0);
    format!("{ratio:.decimals$}")
}

pub fn duration(time: Duration) -> String {
    scaled(time.as_secs_f64() * 1e6, 1000.0, ["µs", "ms", "s"])
}

pub fn bytes(count: usize) -> String {
    match count {
        0 => "0".into(),
        _ => scaled(count as f64 / 1024.0, 1024.0, ["KiB", "MiB", "GiB"]),
    }
}

pub fn speed(bytes: usize, time: Duration) -> String {
    format!("{} MB/s", ratio(bytes as f64 / time.as_secs_f64() / 1e6))
}

fn scaled(figure: f64, step: f64, units: [&str; 3]) -> String {
    let power = (figure.log(step) as usize).min(2);
    format!("{} {}", ratio(figure / step.powi(power as i32)), units[power])
}
