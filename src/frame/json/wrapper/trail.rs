//! Following a path through a stream of tokens.

use crate::json::{Grammar, Token, string};
use crate::text::Text;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Trail {
    /// How many of the open containers lie on the path, and how many of those are objects.
    depth: u16,
    objects: u16,
    /// Whether the innermost of those objects is amid a member that is off the path.
    has_strayed: bool,
}

impl Trail {
    /// Notes a token, after which the wrapper stands at `grammar`.
    #[inline]
    pub(super) fn follow(
        &mut self,
        token: Token,
        spelling: &[u8],
        grammar: &Grammar,
        names: &[Text],
    ) {
        let depth = usize::from(self.depth);
        match token {
            Token::Name if grammar.depth() == depth => {
                self.has_strayed = !spells(spelling, &names[usize::from(self.objects) - 1]);
            }
            Token::ObjectStart | Token::ArrayStart
                if grammar.depth() == depth + 1 && !self.has_strayed =>
            {
                self.depth += 1;
                self.objects += u16::from(token == Token::ObjectStart);
            }
            Token::ObjectEnd | Token::ArrayEnd if grammar.depth() < depth => {
                self.depth -= 1;
                self.objects -= u16::from(token == Token::ObjectEnd);
                self.has_strayed = false;
            }
            _ => {}
        }
    }

    /// Whether the value that comes next is at the end of the path.
    #[inline]
    pub(super) fn is_at_end(&self, grammar: &Grammar, names: &[Text]) -> bool {
        usize::from(self.objects) == names.len() && self.leads_on(grammar)
    }

    /// The name to seek in the value that comes next, if that is on the path.
    pub(super) fn next_name<'a>(&self, grammar: &Grammar, names: &'a [Text]) -> Option<&'a Text> {
        names.get(usize::from(self.objects)).filter(|_| self.leads_on(grammar))
    }

    fn leads_on(&self, grammar: &Grammar) -> bool {
        !self.has_strayed && grammar.depth() == usize::from(self.depth) && grammar.wants_value()
    }
}

/// Whether a string's token stands for `name`.
pub(super) fn spells(token: &[u8], name: &Text) -> bool {
    let inside = &token[1..token.len() - 1];
    if inside.contains(&b'\\') { string::read(token) == *name } else { inside == name.wtf8() }
}
