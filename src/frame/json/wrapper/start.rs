//! Telling where a wrapper starts.

use memchr::memchr3;

use super::trail::spells;
use crate::frame::json::array;
use crate::frame::json::piece::Piece;
use crate::frame::json::probe::Probe;
use crate::frame::padding::is_space;
use crate::frame::window::{Seen, Window};
use crate::frame::{InputLayout, Wait};
use crate::json::reader::Reader;
use crate::json::{Dialect, Token};
use crate::text::Text;

/// How many braces in a prefix are tried before its line is read whole instead.
const MOST_BRACES: usize = 16;

/// How far into an object a member is sought that would show it to be a wrapper.
const HEAD: usize = 64 << 10;

/// The wrapper that comes next on this line, if its first bytes show that it is one.
pub(in crate::frame::json) fn start(probe: &mut Probe) -> Result<Option<Piece>, Wait> {
    let ahead = probe.ahead;
    let first = ahead.after_spaces(0)?;
    let spans_lines = probe.rules.layout != InputLayout::Lines;
    let is_wrapper = match ahead.text.get(first) {
        Some(b'{') => opens_member(ahead, first, spans_lines)?,
        Some(b'[') => spans_lines && array::start(probe, first)?.is_some(),
        _ => false,
    };
    if is_wrapper {
        return Ok(Some(Piece::WrapperStart(first)));
    }
    let has_prefix = probe.rules.allow_prefix && probe.place.column == 0;
    Ok(if has_prefix { after_prefix(ahead)?.map(Piece::WrapperStart) } else { None })
}

fn after_prefix(ahead: Window) -> Result<Option<usize>, Wait> {
    let mut from = 0;
    for _ in 0..MOST_BRACES {
        let found = ahead.seek(from, |text| memchr3(b'{', b'\n', b'\r', text))?;
        let Some(brace) = found.filter(|&at| ahead.text.get(at) == Some(&b'{')) else { break };
        if opens_member(ahead, brace, false)? {
            return Ok(Some(brace));
        }
        from = brace + 1;
    }
    Ok(None)
}

fn opens_member(ahead: Window, brace: usize, spans_lines: bool) -> Result<bool, Wait> {
    let is_blank = move |byte: u8| is_space(byte) || spans_lines && byte.is_ascii_whitespace();
    let wide = Window { limit: ahead.limit.max(HEAD), ..ahead };
    let next = wide.seek(brace + 1, move |text| text.iter().position(|&byte| !is_blank(byte)))?;
    Ok(next.is_some_and(|next| ahead.text.get(next) == Some(&b'"')))
}

/// Whether the object ahead soon shows a member called `name`.
pub(super) fn has_member(ahead: Window, name: &Text) -> Result<bool, Wait> {
    let (mut reader, name) = (Reader::new(Dialect::Record, 0), name.clone());
    reader.set_may_grow(true);
    let find = move |text: &[u8]| {
        loop {
            match reader.next(text) {
                Ok(Some((Token::Name, span)))
                    if reader.depth() == 1 && spells(&text[span.clone()], &name) =>
                {
                    return Some(true);
                }
                Ok(Some(_)) => {}
                Err(error) if error.is_cut_short() => return None,
                Ok(None) | Err(_) => return Some(false),
            }
        }
    };
    Ok(matches!(ahead.look(HEAD, find)?, Seen::Found(true)))
}
