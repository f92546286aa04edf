//! Looking up a byte's step with no check but the one that tells a state from any other cell. The
//! checks of a slice would be more than half of all the instructions.

use crate::input::PADDING;

pub(super) type Cell = [u8; 4];

/// A table of cells, in which a row is the offset of its first byte.
#[derive(Clone, Copy)]
pub(super) struct Rows<'t> {
    table: &'t [u8],
    /// From each offset below this, there is a cell for any byte.
    bound: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'t> {
    table: &'t [u8],
    offset: usize,
}

impl<'t> Rows<'t> {
    #[inline(always)]
    pub fn new(table: &'t [Cell]) -> Self {
        let table = table.as_flattened();
        Self { table, bound: table.len().saturating_sub(PADDING * size_of::<Cell>()) }
    }

    /// The row that a cell leads to, if it is a state.
    #[inline(always)]
    pub fn get(self, cell: u32) -> Option<Row<'t>> {
        ((cell as usize) < self.bound).then_some(Row { table: self.table, offset: cell as usize })
    }
}

impl Row<'_> {
    #[inline(always)]
    pub fn state(self) -> u32 {
        self.offset as u32
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn cell(self, class: u8) -> u32 {
        // The class comes first, as it does not wait for the letter before.
        let column = self.table.as_ptr().wrapping_add(usize::from(class) * size_of::<Cell>());
        // SAFETY: only `Rows::get` makes a row, and then 256 cells from its offset on are in the table.
        unsafe { column.add(self.offset).cast::<u32>().read_unaligned() }
    }
}
