//! Filling in a message template, such as Serilog's `order {OrderId} took {Elapsed:0.0} ms`.

use memchr::memchr2;

use super::Node;

/// Each hole searches the record and may repeat most of it, so later ones are left as they are.
const MOST_HOLES: usize = 1000;
const LONGEST_FILLED: usize = 4 << 20;

/// Appends `template`, with the members of `properties` in its holes.
pub(super) fn fill<N: Node>(
    mut template: &[u8],
    properties: Option<N>,
    buffers: &mut N::Buffers,
    out: &mut Vec<u8>,
) {
    let (start, mut holes) = (out.len(), 0);
    while let Some(brace) = memchr2(b'{', b'}', template) {
        out.extend_from_slice(&template[..brace]);
        template = &template[brace..];
        if holes < MOST_HOLES
            && out.len() - start < LONGEST_FILLED
            && let Some((name, length)) = hole(template)
        {
            match properties.and_then(|it| it.member(name, buffers)) {
                Some(value) => write(value, buffers, out),
                None => out.extend_from_slice(&template[..length]),
            }
            (template, holes) = (&template[length..], holes + 1);
        } else {
            // A brace that stands for itself is written twice.
            out.push(template[0]);
            template = &template[1 + usize::from(template.get(1) == Some(&template[0]))..];
        }
    }
    out.extend_from_slice(template);
}

/// The name in the hole that starts `text`, and the length of the hole.
fn hole(text: &[u8]) -> Option<(&[u8], usize)> {
    let rest = text.strip_prefix(b"{")?;
    let inside = &rest[..memchr2(b'{', b'}', rest).filter(|&end| rest[end] == b'}')?];
    let name = &inside[..memchr2(b':', b',', inside).unwrap_or(inside.len())];
    let name = if let [b'@' | b'$', name @ ..] = name { name } else { name };
    (!name.is_empty()).then_some((name, inside.len() + 2))
}

fn write<N: Node>(value: N, buffers: &mut N::Buffers, out: &mut Vec<u8>) {
    if value.read(buffers, |text| out.extend_from_slice(text)).is_none() {
        value.write_compact(out);
    }
}
