//! Trees as SVG. The leaves stand in one row, so that they spell the input.

use std::io::{self, Write};

use cfg_runtime::tree::Tree;
use maud::{Markup, PreEscaped, html};
use unicode_width::UnicodeWidthStr;

use super::{Kind, Mark, marks};

/// For light backgrounds. The report puts its own colours over these.
pub const STYLE: &str = include_str!("tree.css");

const ROW: usize = 48;
const BOX_HEIGHT: usize = 24;
const GAP: usize = 10;

pub struct Picture {
    marks: Vec<Mark>,
    /// Where the middle of each mark is, from the left.
    centres: Vec<usize>,
    rows: usize,
    width: usize,
}

fn box_width(mark: &Mark) -> usize {
    mark.label.width() * 8 + 18
}

fn top(row: usize) -> usize {
    GAP + row * ROW
}

impl Picture {
    /// About the most bytes that [`new`](Self::new) holds for a tree.
    pub fn cost(tree: &Tree<'_>) -> usize {
        // The numbers that place a mark, and the allocation of its label.
        const FURTHER: usize = 12 * size_of::<usize>();
        marks(tree).map(|mark| size_of::<Mark>() + mark.label.len() + FURTHER).sum()
    }

    /// Gives each subtree a strip of its own, and puts each node above the middle of its children.
    pub fn new(tree: &Tree<'_>) -> Self {
        let mut marks: Vec<_> = marks(tree).collect();
        marks.shrink_to_fit();
        let (mut widths, mut below) = (vec![0; marks.len()], vec![0; marks.len()]);
        for (index, mark) in marks.iter().enumerate().rev() {
            widths[index] = below[index].max(box_width(mark) + GAP);
            if let Some(parent) = mark.parent {
                below[parent] += widths[index];
            }
        }

        let (mut lefts, mut next_child) = (vec![GAP; marks.len()], vec![0; marks.len()]);
        for (index, mark) in marks.iter().enumerate() {
            if let Some(parent) = mark.parent {
                lefts[index] = next_child[parent];
                next_child[parent] += widths[index];
            }
            next_child[index] = lefts[index] + (widths[index] - below[index]) / 2;
        }

        let (mut centres, mut outer_children) = (vec![0; marks.len()], vec![None; marks.len()]);
        for (index, mark) in marks.iter().enumerate().rev() {
            let (left, right) = (lefts[index], lefts[index] + widths[index]);
            let (first, last) = outer_children[index].unwrap_or((left, right));
            let half = box_width(mark) / 2;
            let centre = usize::midpoint(first, last).clamp(left + half, right - half);
            centres[index] = centre;
            if let Some(parent) = mark.parent {
                outer_children[parent].get_or_insert((centre, centre)).0 = centre;
            }
        }

        let rows = marks.iter().map(|it| it.depth + 1).max().unwrap_or(1);
        Self { marks, centres, rows, width: widths[0] + 2 * GAP }
    }

    fn height(&self) -> usize {
        top(self.rows - 1) + BOX_HEIGHT + GAP
    }

    fn row(&self, mark: &Mark) -> usize {
        if mark.kind == Kind::Leaf { self.rows - 1 } else { mark.depth }
    }

    /// An `svg` element for a page.
    pub fn element(&self) -> Markup {
        let mut element = Vec::new();
        self.write_element(0, &mut element).expect("writing to memory does not fail");
        PreEscaped(String::from_utf8_lossy(&element).into_owned())
    }

    /// Writes an `svg` element a mark at a time, `y` below the top of what holds it.
    fn write_element(&self, y: usize, out: &mut impl Write) -> io::Result<()> {
        let (width, height) = (self.width, self.height());
        write!(out, r#"<svg class="tree" y="{y}" width="{width}" height="{height}" role="img">"#)?;
        write!(out, r#"<title>Parse tree</title><path d=""#)?;
        for (mark, x) in self.marks.iter().zip(&self.centres) {
            let Some(parent) = mark.parent else { continue };
            let (from_x, from_y) = (self.centres[parent], top(mark.depth - 1) + BOX_HEIGHT);
            write!(out, "M{from_x} {from_y}L{x} {}V{}", top(mark.depth), top(self.row(mark)))?;
        }
        write!(out, r#""></path>"#)?;
        for (mark, &x) in self.marks.iter().zip(&self.centres) {
            out.write_all(self.labelled_box(mark, x).0.as_bytes())?;
        }
        write!(out, "</svg>")
    }

    fn labelled_box(&self, mark: &Mark, x: usize) -> Markup {
        let (y, width) = (top(self.row(mark)), box_width(mark));
        let (class, radius) = match mark.kind {
            Kind::Nonterminal => ("nonterminal", 5),
            Kind::Leaf => ("terminal", BOX_HEIGHT / 2),
            Kind::Empty => ("empty", 0),
        };
        html! {
            g class=(class) {
                rect x=(x - width / 2) y=(y) width=(width) height=(BOX_HEIGHT) rx=(radius) {}
                text x=(x) y=(y + 16) { (mark.label) }
            }
        }
    }
}

/// Writes one SVG file, with the pictures one below another.
pub fn write(pictures: &[Picture], out: &mut impl Write) -> io::Result<()> {
    let width = pictures.iter().map(|it| it.width).max().unwrap_or(0);
    let height: usize = pictures.iter().map(Picture::height).sum();
    let size = format!(r#"width="{width}" height="{height}""#);
    write!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">"#
    )?;
    write!(out, r##"<style>{STYLE}</style><rect {size} fill="#fff"></rect>"##)?;
    let mut y = 0;
    for picture in pictures {
        picture.write_element(y, out)?;
        y += picture.height();
    }
    writeln!(out, "</svg>")
}
