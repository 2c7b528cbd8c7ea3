//! Telling where a wrapper starts.

use memchr::{memchr2, memchr3};

use super::trail::spells;
use crate::frame::ahead::{Ahead, Seen};
use crate::frame::json::array;
use crate::frame::json::piece::Piece;
use crate::frame::json::probe::Probe;
use crate::frame::padding::is_space;
use crate::frame::{InputLayout, Wait};
use crate::json::reader::Reader;
use crate::json::{Dialect, Token};
use crate::text::Text;

/// How many braces in a prefix are tried before its line is read whole instead.
const MOST_BRACES: usize = 16;

/// How far into an object a member is sought that would show it to be a wrapper.
const HEAD: usize = 64 << 10;

/// The wrapper that comes next on this line, if its first bytes show that it is one. `name` is
/// the first on the way to its records.
pub(in crate::frame::json) fn start(probe: &mut Probe, name: &Text) -> Result<Option<Piece>, Wait> {
    let ahead = probe.ahead;
    let first = ahead.after_spaces(0)?;
    let spans_lines = probe.options.layout != InputLayout::Lines;
    let is_wrapper = match ahead.text.get(first) {
        Some(b'{') => match after_brace(ahead, first, spans_lines)? {
            Some(b'#' | b'/') => !probe.options.allow_prefix,
            next => next == Some(b'"'),
        },
        Some(b'[') => spans_lines && array::start(probe, first)?.is_some(),
        _ => false,
    };
    let has_prefix = probe.options.allow_prefix && probe.place.column == 0;
    let start = match is_wrapper {
        true => Some(first),
        false if has_prefix => after_prefix(ahead, name)?,
        false => None,
    };
    Ok(start.map(Piece::WrapperStart))
}

/// The first object on this line that may have a member called `name`.
fn after_prefix(ahead: Ahead, name: &Text) -> Result<Option<usize>, Wait> {
    let mut from = 0;
    for _ in 0..MOST_BRACES {
        let found = ahead.seek(from, |text| memchr3(b'{', b'\n', b'\r', text))?;
        let Some(brace) = found.filter(|&at| ahead.text.get(at) == Some(&b'{')) else { break };
        if after_brace(ahead, brace, false)? != Some(b'"') {
            from = brace + 1;
            continue;
        }
        let Seen::Found(Member::LackingUpTo(end)) = seek_member(ahead, brace, name)? else {
            return Ok(Some(brace));
        };
        if memchr2(b'\n', b'\r', &ahead.text[brace..end]).is_some() {
            break;
        }
        from = end;
    }
    Ok(None)
}

/// The first visible byte after the one at `brace`.
fn after_brace(ahead: Ahead, brace: usize, spans_lines: bool) -> Result<Option<u8>, Wait> {
    let is_blank = move |byte: u8| is_space(byte) || spans_lines && byte.is_ascii_whitespace();
    let wide = Ahead { limit: ahead.limit.max(HEAD), ..ahead };
    let next = wide.seek(brace + 1, move |text| text.iter().position(|&byte| !is_blank(byte)))?;
    Ok(next.and_then(|next| ahead.text.get(next).copied()))
}

/// Whether the object ahead soon shows a member called `name`.
pub(super) fn has_member(ahead: Ahead, name: &Text) -> Result<bool, Wait> {
    Ok(matches!(seek_member(ahead, 0, name)?, Seen::Found(Member::Present)))
}

enum Member {
    Present,
    /// The offset of the object's end, or of a fault in it.
    LackingUpTo(usize),
}

fn seek_member(ahead: Ahead, start: usize, name: &Text) -> Result<Seen<Member>, Wait> {
    let (mut reader, name) = (Reader::new(Dialect::Record, start), name.clone());
    reader.set_may_grow(true);
    let find = move |text: &[u8]| {
        loop {
            match reader.next(text) {
                Ok(Some((Token::Name, span)))
                    if reader.depth() == 1 && spells(&text[span.clone()], &name) =>
                {
                    return Some(Member::Present);
                }
                Ok(Some(_)) => {}
                Err(error) if error.is_cut_short() => return None,
                Ok(None) | Err(_) => return Some(Member::LackingUpTo(reader.offset())),
            }
        }
    };
    ahead.look(start + HEAD, find)
}
