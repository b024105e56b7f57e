//! Markdown tables whose columns also line up in a terminal.

/// Rows of cells. The first column is aligned left, and the others right.
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        Self(vec![headings.into_iter().map(String::from).collect()])
    }

    /// Each column begins with its heading.
    pub fn of_columns(columns: &[Vec<String>]) -> Self {
        let row = |number: usize| {
            columns
                .iter()
                .map(|column| column[number].clone())
                .collect()
        };
        Self((0..columns[0].len()).map(row).collect())
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item = String>) {
        self.0
            .push([name.into()].into_iter().chain(cells).collect());
    }

    pub fn print(&self) {
        let width = |column: usize| {
            let lengths = self.0.iter().map(|row| row[column].chars().count());
            lengths.max().unwrap_or(0)
        };
        let widths: Vec<usize> = (0..self.0[0].len()).map(width).collect();
        for (number, row) in self.0.iter().enumerate() {
            print!("| {:<1$} |", row[0], widths[0]);
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                print!(" {cell:>width$} |");
            }
            if number == 0 {
                print!("\n|:{}-|", "-".repeat(widths[0]));
                for &width in &widths[1..] {
                    print!("-{}:|", "-".repeat(width));
                }
            }
            println!();
        }
        println!();
    }
}

pub fn ratio(value: f64) -> String {
    format!("{value:.2}×")
}
