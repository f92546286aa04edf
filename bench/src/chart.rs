//! The ratios, as a picture.

use std::error::Error;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::report::ratio;

pub struct Bar {
    pub label: String,
    pub ratio: f64,
}

const FASTER: RGBColor = RGBColor(0x2B, 0x6C, 0xB0);
const SLOWER: RGBColor = RGBColor(0xD9, 0x77, 0x06);
const GRID: RGBColor = RGBColor(0xDD, 0xDD, 0xDD);

/// Bars start at 1, where kasami and the peer are equally fast.
pub fn draw(bars: &[Bar], path: &str) -> Result<(), Box<dyn Error>> {
    let area = SVGBackend::new(path, (860, 80 + 24 * bars.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let figures = || bars.iter().map(|bar| bar.ratio);
    let range = figures().fold(1.0, f64::min) / 2.0..figures().fold(1.0, f64::max) * 4.0;
    let mut chart = ChartBuilder::on(&area)
        .caption("How many times as fast kasami is", ("sans-serif", 22))
        .margin(12)
        .margin_left(340)
        .x_label_area_size(24)
        .build_cartesian_2d(range.clone().log_scale(), 0.0..bars.len() as f64)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .bold_line_style(GRID)
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 16))
        .x_label_formatter(&|it| format!("{it}×"))
        .draw()?;

    let text = |side| TextStyle::from(("sans-serif", 16)).pos(Pos::new(side, VPos::Center));
    for (bar, row) in bars.iter().rev().zip(0..) {
        let middle = f64::from(row) + 0.5;
        let colour = if bar.ratio >= 1.0 { FASTER } else { SLOWER };
        let corners = [(1.0, middle - 0.3), (bar.ratio, middle + 0.3)];
        chart.plotting_area().draw(&Rectangle::new(corners, colour.filled()))?;
        let (x, y) = chart.backend_coord(&(bar.ratio.max(1.0), middle));
        area.draw_text(&ratio(bar.ratio), &text(HPos::Left), (x + 6, y))?;
        let (x, _) = chart.backend_coord(&(range.start, middle));
        area.draw_text(&bar.label, &text(HPos::Right), (x - 8, y))?;
    }
    Ok(area.present()?)
}
