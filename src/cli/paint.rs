//! Colours text. Nothing else about it changes.

use std::io::Write;

use anstyle::{AnsiColor, Style};

// grep's colours.
pub const FILE_NAME: Style = AnsiColor::Magenta.on_default();
pub const LINE_NUMBER: Style = AnsiColor::Green.on_default();

pub const DIM: Style = Style::new().dimmed();
pub const HEADING: Style = Style::new().bold();
pub const BAR: Style = AnsiColor::Cyan.on_default();
pub const TYPE: Style = AnsiColor::Cyan.on_default();

pub fn styled(text: &[u8], style: Style, has_color: bool, out: &mut Vec<u8>) {
    if !has_color || style.is_plain() {
        return out.extend_from_slice(text);
    }
    write!(out, "{style}").expect("a vector takes any write");
    out.extend_from_slice(text);
    write!(out, "{style:#}").expect("a vector takes any write");
}

/// Styles each line that is not indented as far as its first colon, if it has one.
pub fn headings(text: &str, has_color: bool) -> String {
    let style = if has_color { HEADING } else { Style::new() };
    let line = |line: &str| match line.split_once(':') {
        Some((heading, rest)) if !line.starts_with(' ') => {
            format!("{style}{heading}:{style:#}{rest}")
        }
        _ => line.to_owned(),
    };
    text.split_inclusive('\n').map(line).collect()
}
