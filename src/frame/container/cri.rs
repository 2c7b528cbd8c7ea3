//! The lines of containerd and CRI-O: `2026-03-04T10:01:17.25Z stdout F text`.

use super::piece::{Header, Stream};

/// No time is longer than one with nanoseconds and an offset.
const LONGEST_TIME: usize = "2026-03-04T10:01:17.123456789+02:00".len();

/// The header of `line` and the text after it, if the line has this form.
#[inline]
pub(super) fn read(line: &[u8]) -> Option<(Header<'_>, &[u8])> {
    let (time, rest) = line.split_at(time_length(line)?);
    let (stream, rest) = rest[1..].split_first_chunk::<6>()?;
    let [b' ', tag @ (b'F' | b'P'), rest @ ..] = rest else { return None };
    let text = match rest {
        [b' ', text @ ..] => text,
        [] | [b'\r'] => &[],
        // The format leaves room for more tags.
        [b':', tags @ ..] => tags.splitn(2, |&byte| byte == b' ').nth(1).unwrap_or_default(),
        _ => return None,
    };
    // In a file that was saved with CRLF, a CR would otherwise cut the joined line in two.
    let is_last = *tag == b'F';
    let text = if is_last { text } else { text.strip_suffix(b"\r").unwrap_or(text) };
    Some((Header { time, stream: Stream::named(stream)?, is_last }, text))
}

/// The offset of the space after the time. Only its outline is checked, since few times are read.
#[inline]
fn time_length(line: &[u8]) -> Option<usize> {
    let (start, rest) = line.split_first_chunk::<19>()?;
    let [b'0'..=b'9', _, _, _, b'-', _, _, b'-', _, _, b'T', _, _, b':', _, _, b':', _, _] = start
    else {
        return None;
    };
    let mut rest = rest.iter().take(LONGEST_TIME + 1 - start.len());
    Some(start.len() + rest.position(|&byte| byte == b' ')?)
}
