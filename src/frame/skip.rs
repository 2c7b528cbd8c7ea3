//! Finding where an invalid record ends.
//!
//! Its brackets cannot be trusted beyond its first line, but its indentation can: the lines of a
//! record lie to the right of its opening brace, so nothing there is taken for the next record.

use memchr::memchr2;

use super::padding::{is_line_end, is_separator, is_space};

/// How far an invalid record may reach.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    /// To the end of its line.
    Line,
    /// Over the lines that are indented further.
    Indented,
    /// To the line that starts the next record.
    NextRecord,
    /// To the line that starts the next element, or closes the array.
    NextElement,
    /// To the next element, or else the end of its line.
    NextElementOnLine,
    /// To where its brackets balance, on any line, for a record whose only fault is its size.
    Closer,
}

/// A search for the end of an invalid record, which can be fed in pieces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Skip {
    pub(super) reach: Reach,
    /// The indentation of the record's first line.
    pub(super) margin: u64,
    /// How far its opening bracket stands to the right of that, as in `[ {`.
    pub(super) overhang: u64,
    /// The bracket that would close it.
    pub(super) closer: u8,
    pub(super) phase: Phase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Phase {
    /// On the first line, where the record ends once its brackets are balanced.
    Brackets {
        depth: u64,
        quoting: Quoting,
    },
    InLine,
    AfterSeparator,
    Indentation(u64),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quoting {
    Outside,
    /// Outside, where a value may start. Only the search for a closer tells the two apart.
    BeforeValue,
    Inside,
    Escaped,
}

impl Phase {
    pub(super) const BRACKETS: Phase = Phase::Brackets { depth: 0, quoting: Quoting::Outside };
}

/// Where the record ends, as seen from one byte.
enum End {
    NotYet,
    Before,
    After,
}

impl Skip {
    pub(super) const fn line() -> Skip {
        Skip { reach: Reach::Line, margin: 0, overhang: 0, closer: b'}', phase: Phase::InLine }
    }

    /// The offset in `text` at which the record ends, if it does.
    pub(super) fn feed(&mut self, text: &[u8]) -> Option<usize> {
        if self.reach == Reach::Line {
            return memchr2(b'\n', b'\r', text);
        }
        let mut at = 0;
        while at < text.len() {
            if self.phase == Phase::InLine {
                at +=
                    text[at..].iter().position(|&byte| is_line_end(byte) || is_separator(byte))?;
            }
            match self.take(text[at]) {
                End::NotYet => at += 1,
                End::Before => return Some(at),
                End::After => return Some(at + 1),
            }
        }
        None
    }

    fn take(&mut self, byte: u8) -> End {
        self.phase = match self.phase {
            Phase::Brackets { depth, quoting } if self.reach == Reach::Closer => {
                return self.towards_closer(byte, depth, quoting);
            }
            _ if is_line_end(byte) && self.reach == Reach::NextElementOnLine => return End::Before,
            _ if is_line_end(byte) => Phase::Indentation(0),
            _ if is_separator(byte) => Phase::AfterSeparator,
            Phase::Brackets { depth, quoting } => return self.balance(byte, depth, quoting),
            Phase::AfterSeparator if byte == b'{' || byte == b'[' => return End::Before,
            Phase::Indentation(indent) if is_space(byte) => Phase::Indentation(indent + 1),
            Phase::Indentation(indent) => return self.first_on_line(byte, indent),
            Phase::InLine | Phase::AfterSeparator => Phase::InLine,
        };
        End::NotYet
    }

    fn balance(&mut self, byte: u8, depth: u64, quoting: Quoting) -> End {
        let in_array = matches!(self.reach, Reach::NextElement | Reach::NextElementOnLine);
        let (depth, quoting) = match (quoting, byte) {
            (Quoting::Inside, b'"') => (depth, Quoting::Outside),
            (Quoting::Inside, b'\\') => (depth, Quoting::Escaped),
            (Quoting::Inside | Quoting::Escaped, _) | (_, b'"') => (depth, Quoting::Inside),
            (_, b'{' | b'[') => (depth + 1, quoting),
            (_, b',' | b']') if depth == 0 && in_array => return End::Before,
            (_, b'}' | b']') if depth == 1 => return End::After,
            (_, b'}' | b']') => (depth.saturating_sub(1), quoting),
            _ => (depth, quoting),
        };
        self.phase = Phase::Brackets { depth, quoting };
        End::NotYet
    }

    /// Falls back on indentation at the first sign that the record was cut short after all.
    fn towards_closer(&mut self, byte: u8, depth: u64, quoting: Quoting) -> End {
        let is_quoted = matches!(quoting, Quoting::Inside | Quoting::Escaped);
        if is_separator(byte) || is_quoted && is_line_end(byte) {
            self.reach = Reach::NextRecord;
            return self.take(byte);
        }
        match (quoting, byte) {
            (Quoting::Outside, b'{') if depth > 0 => return End::Before,
            (_, b',' | b':') if !is_quoted => {
                self.phase = Phase::Brackets { depth, quoting: Quoting::BeforeValue };
            }
            _ if byte.is_ascii_whitespace() => {}
            _ if is_quoted => return self.balance(byte, depth, quoting),
            (_, b'[') => return self.balance(byte, depth, Quoting::BeforeValue),
            _ => return self.balance(byte, depth, Quoting::Outside),
        }
        End::NotYet
    }

    fn first_on_line(&mut self, byte: u8, indent: u64) -> End {
        self.phase = Phase::InLine;
        match (byte, self.reach) {
            (b'{', _) if indent <= self.margin + self.overhang => End::Before,
            _ if indent > self.margin => End::NotYet,
            _ if byte == self.closer => End::After,
            // A byte-order mark starts the next file.
            (b'[' | 0xEF, _) | (b']', Reach::NextElement) | (_, Reach::Indented) => End::Before,
            _ => End::NotYet,
        }
    }
}
