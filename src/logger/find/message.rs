//! Which field's message counts.

use super::{Field, Found, Lookup};
use crate::logger::node::visit_at;
use crate::logger::{Node, Own, template};

impl<'a, N: Node> Lookup<'a, N> {
    /// Appends the message to `out`, if there is one. That is a string that is not empty.
    #[inline]
    pub(crate) fn message(
        &self,
        buffers: &mut N::Buffers,
        out: &mut Vec<u8>,
    ) -> Option<Found<'a, N, ()>> {
        let start = out.len();
        if let Some((candidate, value)) = self.best(Own::Message, buffers)
            && candidate.properties.is_none()
            && value.is_string()
            && value.read(buffers, |text| out.extend_from_slice(text)).is_some()
            && out.len() > start
        {
            return Some(Found { value: (), place: Some((value, Field::BuiltIn(candidate))) });
        }
        self.message_in_any_field(buffers, out)
    }

    #[inline(never)]
    fn message_in_any_field(
        &self,
        buffers: &mut N::Buffers,
        out: &mut Vec<u8>,
    ) -> Option<Found<'a, N, ()>> {
        let start = out.len();
        self.fields(Own::Message, buffers).find_map(|field| {
            let mut string = None;
            self.visit(Own::Message, field, buffers, |value, buffers| {
                if value.is_string() && out.len() == start {
                    value.read(buffers, |text| out.extend_from_slice(text));
                    string = Some(value);
                }
            });
            let string = string.filter(|_| out.len() > start)?;
            if let Field::BuiltIn(candidate) = field
                && let Some(path) = &candidate.properties
            {
                self.fill(start, path, buffers, out);
            }
            Some(Found { value: (), place: Some((string, field)) })
        })
    }

    /// Fills in the template that `out` has from `start` on, with the properties at `path`.
    #[inline(never)]
    fn fill(&self, start: usize, path: &[Box<[u8]>], buffers: &mut N::Buffers, out: &mut Vec<u8>) {
        let mut properties = None;
        visit_at(self.object, path, buffers, &mut |found, _| properties = Some(found));
        template::fill(&out.split_off(start), properties, buffers, out);
    }
}
