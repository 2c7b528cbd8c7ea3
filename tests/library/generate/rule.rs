//! Random rules: tests of every kind that the matcher files in tables, and some that it cannot.

use super::Generator;
use super::vocabulary::NETWORKS;

impl Generator {
    /// An expression that may also test the record's own level and message.
    pub fn rule(&mut self) -> String {
        let depth = self.random.usize(..3);
        self.rule_within(depth)
    }

    fn rule_within(&mut self, depth: usize) -> String {
        let part = |this: &mut Self| this.rule_within(depth - 1);
        match self.random.u8(..12) {
            _ if depth == 0 => self.rule_test(),
            0..3 => format!("({})", self.several([2, 3], part).join(" and ")),
            3 | 4 => format!("({})", self.several([2, 4], part).join(" or ")),
            5 => format!("({} and not {})", part(self), part(self)),
            6 => format!("not {}", part(self)),
            7 => format!("case-sensitive({})", part(self)),
            8 => format!("{}[{}]", self.rule_path(), self.query()),
            9 => self.filter(),
            _ => self.query(),
        }
    }

    fn rule_test(&mut self) -> String {
        let path = self.rule_path();
        match self.random.u8(..13) {
            0..3 => format!("{path} {} {}", self.pick(&["co", "co", "sw", "ew"]), self.text()),
            3 | 4 => format!("{path} = {}", self.operand()),
            5 | 6 => format!("{path} ~ {}", self.pattern_with_texts()),
            7 => {
                let [least, most] = [(); 2].map(|()| self.pick(self.numbers));
                format!(
                    "({path} {} {least} and {path} {} {most})",
                    self.pick(&[">", ">="]),
                    self.pick(&["<", "<="])
                )
            }
            8 => format!("{path} within {}", self.pick(NETWORKS)),
            9 => format!("%message {} {}", self.pick(&["co", "sw", "=", "!="]), self.text()),
            10 => format!("%level {}", self.pick(&[">= warn", "= info", "exists"])),
            11 => self.text(),
            _ => self.query(),
        }
    }

    fn rule_path(&mut self) -> String {
        match self.random.u8(..8) {
            0 => self.route(),
            1 | 2 => self.several([2, 3], Self::name).join("."),
            _ => self.name(),
        }
    }

    /// One that requires some pieces of the words, in some case.
    fn pattern_with_texts(&mut self) -> String {
        let piece = |this: &mut Self| {
            let word: Vec<char> = this.word().chars().collect();
            let start = this.random.usize(..=word.len());
            let text = String::from_iter(word[start..].iter().take(this.random.usize(1..6)));
            let quoted = format!(r"\Q{}\E", text.replace(r"\E", ""));
            let shape = this.pick(&[
                "X",
                "X",
                "X",
                "(?:X)?",
                "(?:X)+",
                "(?:X)*",
                "(?:X|[sk]s)",
                "(?=X)",
                "(?!X)",
                "[iΣ]X",
                r"\bX",
                "(?>X)",
            ]);
            shape.replace('X', &quoted)
        };
        let joint = self.pick(&["", ".*", ".?", "|"]);
        let pattern = self.pick(&["", "(?i)", "(?iu)", "(?isu)", "^"]).to_owned()
            + &self.several([1, 3], piece).join(joint);
        self.string(&pattern)
    }
}
