//! Laying out headings, paragraphs and tables.

use std::fmt::{self, Display};

use crate::style::{Paint, Tone};

/// The width is fixed, so that a report is the same on every terminal.
const WIDTH: usize = 100;
const INDENT: &str = "  ";
const GAP: usize = 2;

pub(crate) struct Page {
    text: String,
    paint: Paint,
}

impl Page {
    pub(crate) fn new(paint: Paint) -> Self {
        Self { text: String::new(), paint }
    }

    /// A title, or the sentences that answer the question, each on a line of its own.
    pub(crate) fn heading(&mut self, title: impl Display) {
        self.leave_a_line();
        for line in title.to_string().lines().flat_map(|sentence| wrapped(sentence, WIDTH)) {
            self.text += &self.paint.apply(Tone::Heading, &line);
            self.text.push('\n');
        }
    }

    pub(crate) fn footnote(&mut self, words: &str) {
        self.leave_a_line();
        self.text += words;
        self.text.push('\n');
    }

    /// Words, wrapped.
    pub(crate) fn paragraph(&mut self, words: impl Display) {
        wrapped(&words.to_string(), WIDTH - INDENT.len())
            .into_iter()
            .for_each(|line| self.line(line));
    }

    fn leave_a_line(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }

    /// One line however long, so that it can be copied.
    pub(crate) fn line(&mut self, line: impl Display) {
        self.text += format!("{INDENT}{line}").trim_end();
        self.text.push('\n');
    }

    /// Labels, each with its lines beside it.
    pub(crate) fn facts(&mut self, facts: &[(&str, Vec<String>)]) {
        let margin = facts.iter().map(|fact| width(fact.0)).max().unwrap_or(0) + GAP;
        for (label, lines) in facts {
            for (index, line) in lines.iter().enumerate() {
                self.line(format!("{:margin$}{line}", if index == 0 { label } else { "" }));
            }
        }
    }

    /// Columns of equal length. Those that do not fit go below, after the first column again.
    pub(crate) fn table(&mut self, columns: &[Column]) {
        let Some((key, mut rest)) = columns.split_first() else { return };
        while !rest.is_empty() {
            let mut used = INDENT.len() + key.width();
            let fits = |column: &&Column| {
                used += GAP + column.width();
                used <= WIDTH || column.overflows
            };
            let (shown, later) = rest.split_at(rest.iter().take_while(fits).count().max(1));
            let padded: Vec<Vec<String>> =
                std::iter::once(key).chain(shown).map(Column::padded).collect();
            for row in 0..=key.cells.len() {
                let cells: Vec<&str> = padded.iter().map(|column| column[row].as_str()).collect();
                self.line(cells.join(&" ".repeat(GAP)));
            }
            if !later.is_empty() {
                self.text.push('\n');
            }
            rest = later;
        }
    }
}

impl Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

pub(crate) struct Column {
    title: String,
    cells: Vec<String>,
    /// Whether it stays on the line even past the width.
    overflows: bool,
}

impl Column {
    /// Words, flush left, for the end of a table.
    pub(crate) fn words(
        title: impl Display,
        cells: impl IntoIterator<Item = impl Display>,
    ) -> Self {
        let cells = cells.into_iter().map(|cell| cell.to_string()).collect();
        Self { title: title.to_string(), cells, overflows: true }
    }

    /// Numbers, with their whole parts flush right.
    pub(crate) fn numbers(
        title: impl Display,
        cells: impl IntoIterator<Item = impl Display>,
    ) -> Self {
        let Self { title, cells, .. } = Self::words(title, cells);
        let whole = |cell: &str| {
            cell.find(|c: char| !c.is_ascii_digit() && c != '-' && c != '+').unwrap_or(cell.len())
        };
        let widest = cells.iter().map(|cell| whole(cell)).max().unwrap_or(0);
        let cells = cells.iter().map(|cell| " ".repeat(widest - whole(cell)) + cell).collect();
        Self { title, cells, overflows: false }
    }

    /// The same table with a column for each row. The first column holds the new titles.
    pub(crate) fn transposed(columns: &[Self]) -> Vec<Self> {
        let Some((key, rest)) = columns.split_first() else { return Vec::new() };
        let column = |(row, title): (usize, &String)| {
            let title = format!("{} {}", key.title, title.trim_start());
            Self::numbers(title, rest.iter().map(|column| column.cells[row].trim_start()))
        };
        let titles = Self::words("", rest.iter().map(|column| &column.title));
        [titles].into_iter().chain(key.cells.iter().enumerate().map(column)).collect()
    }

    fn width(&self) -> usize {
        self.cells.iter().chain([&self.title]).map(|cell| width(cell)).max().unwrap_or(0)
    }

    fn padded(&self) -> Vec<String> {
        let width = self.width();
        [&self.title].into_iter().chain(&self.cells).map(|cell| format!("{cell:width$}")).collect()
    }
}

fn width(text: &str) -> usize {
    text.chars().count()
}

fn wrapped(words: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words.split_whitespace() {
        match lines.last_mut().filter(|line| width(line) + 1 + width(word) <= room) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
