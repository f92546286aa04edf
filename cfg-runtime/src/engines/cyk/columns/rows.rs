//! Looking up a step with no check but the one that tells a row from any other cell. The checks of
//! a slice would be more than half of all the instructions.

pub(super) type Cell = [u8; 4];

/// A table in which a row is the offset of its first byte. It ends in `PADDING` cells of no row.
#[derive(Clone, Copy)]
pub(super) struct Rows<'t, const PADDING: usize> {
    table: &'t [u8],
    /// From each offset below this, there are `PADDING` cells.
    bound: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'t, const PADDING: usize> {
    table: &'t [u8],
    offset: usize,
}

impl<'t, const PADDING: usize> Rows<'t, PADDING> {
    #[inline(always)]
    pub fn new(table: &'t [Cell]) -> Self {
        let table = table.as_flattened();
        Self { table, bound: table.len().saturating_sub(PADDING * size_of::<Cell>()) }
    }

    /// The row that a cell leads to, if it is one.
    #[inline(always)]
    pub fn get(self, cell: u32) -> Option<Row<'t, PADDING>> {
        ((cell as usize) < self.bound).then_some(Row { table: self.table, offset: cell as usize })
    }
}

impl<const PADDING: usize> Row<'_, PADDING> {
    #[inline(always)]
    pub fn offset(self) -> u32 {
        self.offset as u32
    }

    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn cell(self, index: impl Into<usize>) -> u32 {
        // The index comes first, as it does not wait for the step before.
        let column = self.table.as_ptr().wrapping_add(index.into() % PADDING * size_of::<Cell>());
        // SAFETY: only `Rows::get` makes a row, and then `PADDING` cells from its offset on are in the table.
        unsafe { column.add(self.offset).cast::<u32>().read_unaligned() }
    }
}
