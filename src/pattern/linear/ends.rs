//! Takes `.*` off the ends of a pattern. What is left is searched for, which lets `regex` skip
//! ahead to its literals where a whole-value match would look at every byte.

use crate::pattern::set::Set;
use crate::pattern::tree::{Assertion, Bounds, Greed, Node, Terminators};

pub(super) struct Trimmed<'a> {
    pub(super) nodes: Vec<&'a Node>,
    /// Whether anything may come before the nodes.
    pub(super) open_start: bool,
    pub(super) open_end: bool,
    /// A dot that was taken off stood for anything but a line terminator.
    pub(super) single_line: bool,
}

impl Trimmed<'_> {
    pub(super) fn new(tree: &Node) -> Trimmed<'_> {
        let mut nodes = Vec::new();
        flatten(tree, &mut nodes);
        // If nothing in the pattern takes a terminator, a subject has none or does not match, and
        // in one that has none a dot matches anything.
        let single_line = !tree.any(&may_take_terminator);
        let wildcard = if single_line { Terminators::Any.others() } else { Set::all() };

        let open_start = trim_front(&mut nodes, &wildcard, holds_at_start);
        nodes.reverse();
        let open_end = trim_front(&mut nodes, &wildcard, holds_at_end);
        nodes.reverse();
        let single_line = single_line && (open_start || open_end);
        Trimmed { nodes, open_start, open_end, single_line }
    }

    /// What `body` seeks after its leading stars, if it has any. That may stand anywhere.
    pub(super) fn of_search(body: &Node) -> Option<Trimmed<'_>> {
        let mut nodes = Vec::new();
        flatten(body, &mut nodes);
        let stars = nodes.iter().map_while(|node| starred(node)).count();
        nodes.drain(..stars);
        (stars > 0).then_some(Trimmed {
            nodes,
            open_start: true,
            open_end: true,
            single_line: false,
        })
    }
}

fn flatten<'a>(node: &'a Node, nodes: &mut Vec<&'a Node>) {
    match node {
        Node::Sequence(_) | Node::Group { .. } => {
            node.children().iter().for_each(|child| flatten(child, nodes));
        }
        _ => nodes.push(node),
    }
}

/// Removes a leading wildcard, with the idle assertions before it and the stars that it makes
/// redundant. Returns whether there was one.
fn trim_front(nodes: &mut Vec<&Node>, wildcard: &Set, is_idle: fn(&Node) -> bool) -> bool {
    let idle = nodes.iter().take_while(|node| is_idle(node)).count();
    let found = nodes.get(idle).and_then(|node| starred(node)) == Some(wildcard);
    if found {
        let stars = nodes[idle..].iter().map_while(|node| starred(node)).count();
        nodes.drain(..idle + stars);
    }
    found
}

fn starred(node: &Node) -> Option<&Set> {
    let Node::Repeat(repeat) = node else { return None };
    let Node::Set(set) = &repeat.body else { return None };
    (repeat.bounds == Bounds::ANY && repeat.greed != Greed::Possessive).then_some(set)
}

fn holds_at_start(node: &Node) -> bool {
    matches!(node, Node::Assertion(Assertion::Start))
}

fn holds_at_end(node: &Node) -> bool {
    use Assertion::{End, LastLineEnd, LineEnd};
    matches!(node, Node::Assertion(End | LastLineEnd(_) | LineEnd(_)))
}

fn may_take_terminator(node: &Node) -> bool {
    match node {
        Node::Set(set) => Terminators::Any.characters().iter().any(|&end| set.contains(end.into())),
        Node::LineBreak => true,
        _ => false,
    }
}
