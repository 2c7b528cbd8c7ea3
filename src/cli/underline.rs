//! Shows the place of an error in a filter or a value.

use std::fmt::{self, Display};
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::message::{Message, escape};

/// How many characters of a long line are shown before the place, in it, and after it.
const WINDOW: [usize; 3] = [70, 60, 30];

/// A text, and where it came from.
#[derive(Clone, Copy)]
pub struct SourceText<'a> {
    pub text: &'a str,
    /// A file's name, or nothing for an argument.
    pub name: Option<&'a str>,
    pub start: Place,
}

/// A line and a column, both counted from 1. Columns count bytes.
#[derive(Clone, Copy)]
pub struct Place {
    pub line: usize,
    column: usize,
}

impl Place {
    pub const START: Place = Place { line: 1, column: 1 };

    /// Where a text that starts here ends.
    pub fn after(self, text: &str) -> Place {
        let line_ends = text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
        let column =
            text.rfind(['\n', '\r']).map_or(self.column + text.len(), |end| text.len() - end);
        Place { line: self.line + line_ends, column }
    }
}

impl Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl SourceText<'_> {
    pub fn argument(text: &str) -> SourceText<'_> {
        SourceText { text, name: None, start: Place::START }
    }

    /// All of the file with this `name`.
    pub fn file<'a>(text: &'a str, name: &'a str) -> SourceText<'a> {
        SourceText { text, name: Some(name), start: Place::START }
    }

    pub fn error(&self, cause: impl Display, span: Range<usize>, help: Option<&str>) -> Message {
        // The end of the text is shown after its last word, not on an empty line below it.
        let last = self.text.trim_end().len();
        let start = self.text.floor_char_boundary(span.start.min(last));
        let line = line_around(self.text, start);
        let end = self.text.ceil_char_boundary(span.end.clamp(start, line.end));
        let place = self.start.after(&self.text[..start]);

        let (shown, span) = window(
            &self.text[line.start..start],
            &self.text[start..end],
            &self.text[end..line.end],
        );
        let snippet = Snippet::source(shown)
            .line_start(place.line)
            .line_numbering(self.name.is_some() || line.len() < last)
            .annotation(AnnotationKind::Primary.span(span));
        let help = help.map(|help| Level::HELP.message(escape(help)));
        let report = [Group::with_level(Level::ERROR).element(snippet).elements(help)];

        let title = match self.name {
            Some(name) => Message::new(format_args!("{name}:{place}: {cause}")),
            None => Message::new(cause),
        };
        title.with_details(&Renderer::styled().term_width(1000).render(&report))
    }
}

fn line_around(text: &str, at: usize) -> Range<usize> {
    let start = text[..at].rfind(['\n', '\r']).map_or(0, |end| end + 1);
    start..text[at..].find(['\n', '\r']).map_or(text.len(), |length| at + length)
}

/// The part of a line around a place, and where the place is in it.
fn window(before: &str, place: &str, after: &str) -> (String, Range<usize>) {
    let head = |text: &str, length| match text.char_indices().nth(length) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    };
    let tail = |text: &str, length| match text.char_indices().nth_back(length) {
        Some((cut, dropped)) => format!("...{}", &text[cut + dropped.len_utf8()..]),
        None => text.to_owned(),
    };
    let [before, place, after] =
        [tail(before, WINDOW[0]), head(place, WINDOW[1]), head(after, WINDOW[2])]
            .map(|part| escape(&part.replace('\t', "    ")));
    (format!("{before}{place}{after}"), before.len()..before.len() + place.len())
}
