use super::{Candidate, CandidateSet, KnownName, Own};
use crate::time::{Clock, Time};

/// A value in a record. A parsed value and the matcher's index each provide one, so that the rules
/// are written once, and the plain and the fast way cannot drift apart.
pub(crate) trait Node: Copy {
    /// What is reused from record to record.
    type Buffers;
    /// A path that the user has given.
    type Path;

    fn is_string(self) -> bool;

    fn is_array(self) -> bool;

    /// The elements of an array.
    fn elements(self) -> impl Iterator<Item = Self>;

    /// The member of an object. Other values have none.
    fn member(self, name: &[u8], buffers: &mut Self::Buffers) -> Option<Self>;

    /// Looks at the names of an object. The next three are for the object that was last looked at.
    fn look_at_names(self, buffers: &mut Self::Buffers);

    /// The fields that are worth trying.
    fn candidates(self, own: Own, buffers: &mut Self::Buffers) -> CandidateSet;

    /// The first of those and its value, if that is at hand. This is only a short cut.
    fn best(self, own: Own, buffers: &Self::Buffers) -> Option<(&'static Candidate, Self)>;

    fn known_member(self, name: KnownName, buffers: &mut Self::Buffers) -> Option<Self>;

    /// Visits the values that `path` leads to from an object.
    fn follow(
        self,
        path: &Self::Path,
        buffers: &mut Self::Buffers,
        visit: impl FnMut(Self, &mut Self::Buffers),
    );

    /// A bit for each of the loose `paths` that may lead anywhere from an object.
    fn may_follow(self, paths: &[Self::Path], _: &mut Self::Buffers) -> u32 {
        (1 << paths.len()) - 1
    }

    /// Reads the characters of a string, or the spelling of another value that has no parts.
    fn read<R>(self, buffers: &mut Self::Buffers, read: impl FnOnce(&[u8]) -> R) -> Option<R>;

    fn time(self, clock: &Clock, buffers: &mut Self::Buffers) -> Option<Time>;

    /// Appends an array or an object as compact JSON.
    fn write_compact(self, out: &mut Vec<u8>);
}

/// Visits the values that `names` lead to, as the table writes them. Arrays on the way are crossed.
#[inline(never)]
pub(super) fn visit_at<N: Node>(
    mut value: N,
    mut names: &[Box<[u8]>],
    buffers: &mut N::Buffers,
    visit: &mut impl FnMut(N, &mut N::Buffers),
) {
    while let [name, rest @ ..] = names {
        let next = match value.is_array() {
            true if **name == *b"0" => value.elements().next(),
            true => return visit_across(value, names, buffers, visit),
            false => value.member(name, buffers),
        };
        let Some(next) = next else { return };
        (value, names) = (next, rest);
    }
    visit(value, buffers)
}

#[inline(never)]
fn visit_across<N: Node>(
    array: N,
    names: &[Box<[u8]>],
    buffers: &mut N::Buffers,
    visit: &mut impl FnMut(N, &mut N::Buffers),
) {
    array.elements().for_each(|element| visit_at(element, names, buffers, visit));
}
