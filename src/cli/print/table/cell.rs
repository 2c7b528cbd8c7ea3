//! Text that is safe to show, and how many columns it takes.

use std::borrow::Cow;

use anstyle::Style;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::cli::message::escape;

#[derive(Clone)]
pub struct Cell {
    pub(super) text: String,
    pub(super) style: Style,
    width: usize,
}

/// Where `…` stands for what does not fit.
#[derive(Clone, Copy)]
pub enum Cut {
    /// Paths and URLs often differ only at their ends.
    Middle,
    End,
}

impl Cell {
    pub fn new(text: &str) -> Cell {
        let text = escape(text);
        Cell { width: width_of(&text), text, style: Style::new() }
    }

    pub fn styled(self, style: Style) -> Cell {
        Cell { style, ..self }
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    /// This, in no more than `width` columns, which is at least 1.
    pub(super) fn fitted(&self, width: usize, cut: Cut) -> Cow<'_, Cell> {
        if self.width <= width {
            return Cow::Borrowed(self);
        }
        let shortened = |room: usize| {
            let tail_room = if let Cut::Middle = cut { room / 2 } else { 0 };
            let head = &self.text[..bytes_within(self.text.chars(), room - tail_room)];
            let tail_length =
                if tail_room > 0 { bytes_within(self.text.chars().rev(), tail_room) } else { 0 };
            Cell::new(&format!("{head}…{}", &self.text[self.text.len() - tail_length..]))
        };
        // Characters can be wider together than apart, so the first try may not fit.
        let fitting = (0..width).rev().map(shortened).find(|cell| cell.width <= width);
        Cow::Owned(fitting.unwrap_or_else(|| Cell::new("…")).styled(self.style))
    }
}

/// Terminals differ on whether a sequence of emoji is one picture. The larger width always fits.
fn width_of(text: &str) -> usize {
    text.width().max(text.chars().filter_map(UnicodeWidthChar::width).sum())
}

/// The length of as many of `characters` as fit in `room` columns.
fn bytes_within(characters: impl Iterator<Item = char>, room: usize) -> usize {
    let lengths = characters.scan(room, |room, character| {
        *room = room.checked_sub(character.width().unwrap_or(0))?;
        Some(character.len_utf8())
    });
    lengths.sum()
}
