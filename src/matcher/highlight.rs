//! The values that made a record match, found in its index. `Explainer::highlights` is the plain
//! way to the same answer.

use std::ops::Range;

use super::compile::{Check, Condition};
use super::follow::{any_scalar, for_one_or_many};
use super::many::{Many, Subject};
use super::scratch::Scratch;
use crate::json::json_tokens;
use crate::scan::Item;

/// Spans of a JSON text.
pub(crate) struct Highlights<'a>(pub(crate) &'a mut Vec<Range<usize>>);

impl Highlights<'_> {
    /// The values that made `object` pass `condition`, in order.
    pub(super) fn of(
        condition: &Condition,
        object: Item,
        scratch: &mut Scratch,
    ) -> Vec<Range<usize>> {
        let mut spans = Vec::new();
        Highlights(&mut spans).find(condition, object, scratch);
        spans
    }

    /// The parts of sorted `highlights` that lie in `span`, as offsets from its start.
    pub(super) fn within(highlights: &[Range<usize>], span: Range<usize>) -> Vec<Range<usize>> {
        let later = highlights
            [highlights.partition_point(|highlight| highlight.end <= span.start)..]
            .iter();
        let offset = |at: usize| at.clamp(span.start, span.end) - span.start;
        let inside = later.take_while(|highlight| highlight.start < span.end);
        inside.map(|highlight| offset(highlight.start)..offset(highlight.end)).collect()
    }

    /// Sets them to the values that made `object` pass `condition`, in order, less any that lie
    /// within others.
    pub(super) fn find(&mut self, condition: &Condition, object: Item, scratch: &mut Scratch) {
        self.0.clear();
        self.add(condition, object, true, scratch);
        self.sort();
    }

    /// Puts the spans in order, and drops those that lie within others.
    pub(crate) fn sort(&mut self) {
        self.0.sort_unstable_by_key(|span| span.start);
        self.0.dedup_by(|inner, outer| inner.start < outer.end);
    }

    /// Goes down through the parts whose verdict is the one that the match needed.
    fn add(&mut self, condition: &Condition, object: Item, needed: bool, scratch: &mut Scratch) {
        // A rule that is undecided does not keep the others from matching.
        if !matches!(condition, Condition::Rules(_))
            && condition.holds(object, scratch) != Ok(needed)
        {
            return;
        }
        let (parts, needed) = match condition {
            Condition::All(parts) | Condition::Any(parts) => (&parts[..], needed),
            Condition::ExactlyOne(parts) => (&parts[..], true),
            Condition::Not(part) => (std::slice::from_ref(&**part), !needed),
            Condition::AnyOfMany(many) if !needed => {
                return (0..many.len())
                    .for_each(|it| self.add(many.part(it), object, false, scratch));
            }
            Condition::AnyOfMany(many) | Condition::OneOfMany(many) | Condition::Rules(many) => {
                return self.add_matching(many, object, scratch);
            }
            Condition::Field(walker, check) => {
                return walker.for_each(object, scratch, |value, scratch| {
                    self.add_value(check, value, needed, scratch);
                });
            }
            Condition::Pair(check) => {
                return check.walkers.iter().for_each(|walker| {
                    walker.for_each(object, scratch, |value, _| self.0.push(value.any_span()));
                });
            }
            Condition::Outer(_, root) => (std::slice::from_ref(&**root), needed),
            Condition::Own(check) => {
                return self.0.extend(check.value(object, scratch).map(Item::any_span));
            }
            // Marking every value that lacks the text would say nothing.
            Condition::Text(_) if !needed => return,
            Condition::Text(search) => {
                any_scalar(object, 0, scratch, &mut |value, scratch| {
                    self.0.extend(search.is_in(value, scratch).then(|| value.any_span()));
                    false
                });
                return;
            }
        };
        parts.iter().for_each(|part| self.add(part, object, needed, scratch));
    }

    #[inline(never)]
    fn add_matching(&mut self, many: &Many, object: Item, scratch: &mut Scratch) {
        let mut verdicts = Vec::new();
        many.list(Subject::Object(object), scratch, &mut verdicts);
        for (part, _) in verdicts.into_iter().filter(|(_, verdict)| verdict.is_ok()) {
            self.add(many.part(part as usize), object, true, scratch);
        }
    }

    /// Adds the value, or those parts of it, that gave `check` the verdict `needed`.
    fn add_value(&mut self, check: &Check, value: Item, needed: bool, scratch: &mut Scratch) {
        if let Check::Object(inner) | Check::Inside(inner) = check {
            return for_one_or_many(value, |one| match one.is_object() {
                true => self.add(inner, one, needed, scratch),
                false => self.add_if_it_passes(check, one, scratch),
            });
        }
        if check.holds(value, scratch) != Ok(needed) {
            return;
        }
        if !needed || !value.is_array() || check.holds_directly(value, scratch) == Ok(true) {
            return self.0.push(value.any_span());
        }
        value.children().for_each(|element| self.add_if_it_passes(check, element, scratch));
    }

    fn add_if_it_passes(&mut self, check: &Check, value: Item, scratch: &mut Scratch) {
        if check.holds_directly(value, scratch) == Ok(true) {
            self.0.push(value.any_span());
        }
    }

    /// Moves sorted spans in `from` to the same tokens in `to`, which differs only between tokens
    /// and within strings.
    pub(crate) fn carry_over(&mut self, from: &[u8], to: &[u8]) {
        let mut edges = self.0.iter_mut().flat_map(|span| [&mut span.start, &mut span.end]);
        let mut edge = edges.next();
        for ((_, old), (_, new)) in json_tokens(from).zip(json_tokens(to)) {
            let is_value = !matches!(from[old.start], b',' | b':');
            let opens = is_value && !matches!(from[old.start], b'}' | b']');
            let closes = is_value && !matches!(from[old.start], b'{' | b'[');
            for (may_be_edge, old, new) in
                [(opens, old.start, new.start), (closes, old.end, new.end)]
            {
                if let Some(offset) = edge.take_if(|offset| may_be_edge && **offset == old) {
                    (*offset, edge) = (new, edges.next());
                }
            }
        }
    }
}
