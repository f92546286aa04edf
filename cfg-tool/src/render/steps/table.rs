//! Tables, and cutting one that is too wide for the page.

use unicode_width::UnicodeWidthStr;

use super::{Phrase, text};

/// The first cell of a row names it. A row may stop short of the last columns.
pub struct Table {
    pub header: Vec<Phrase>,
    pub rows: Vec<Vec<Phrase>>,
}

/// The first column and some others, each with its width in characters.
pub struct Slice<'t> {
    pub widths: Vec<usize>,
    /// The header is first. Rows that have nothing in these columns are left out.
    pub rows: Vec<Vec<&'t Phrase>>,
}

impl Table {
    /// Slices that fit in `room` characters with `gap` between columns, if one column does.
    pub fn slices(&self, room: usize, gap: usize) -> Vec<Slice<'_>> {
        let all = || [&self.header].into_iter().chain(&self.rows);
        let width = |column: usize| {
            let cells = all().filter_map(|row| row.get(column));
            cells.map(|it| text::plain(it).width()).max().unwrap_or(0)
        };
        let first = width(0).min(room / 3);
        let mut groups: Vec<Vec<(usize, usize)>> = Vec::new();
        for column in 1..self.header.len() {
            let width = width(column).min(room - first - gap);
            let taken = |group: &[(usize, usize)]| group.iter().map(|it| it.1 + gap).sum::<usize>();
            match groups.last_mut().filter(|group| taken(group) + width <= room) {
                Some(group) => group.push((column, width)),
                None => groups.push(vec![(0, first), (column, width)]),
            }
        }
        let slice = |group: Vec<(usize, usize)>| {
            let rows = all().map(|row| Vec::from_iter(group.iter().filter_map(|it| row.get(it.0))));
            let rows = rows.filter(|row| row[1..].iter().any(|cell| !cell.is_empty()));
            Slice { widths: group.iter().map(|it| it.1).collect(), rows: rows.collect() }
        };
        groups.into_iter().map(slice).collect()
    }
}
