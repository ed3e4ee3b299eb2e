//! How much a file may hold. Past a limit it is refused at once.

/// Bytes in a file or on standard input.
pub const FILE_BYTES: u64 = 4 << 30;
/// Bytes in one line.
pub const LINE_BYTES: usize = 1 << 20;
/// Columns in a table.
pub const COLUMNS: usize = 10_000;
/// Rows times columns, gaps included.
pub const CELLS: usize = 500_000_000;
/// Bytes in a workbook once it is unpacked.
pub const WORKBOOK_BYTES: u64 = 512 << 20;
/// Characters in the expression of a computed column.
pub const EXPRESSION_LENGTH: usize = 1000;
