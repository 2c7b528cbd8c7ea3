//! What a format asks for, one item after another. The locale is C's.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Item {
    Byte(u8),
    /// Any white space, or none.
    Spaces,
    Number {
        number: Number,
        most_digits: u8,
    },
    MonthName {
        is_long: bool,
    },
    WeekdayName {
        is_long: bool,
    },
    HalfOfDay,
    /// With its dot, all of it may be missing.
    Fraction {
        has_dot: bool,
    },
    Offset,
    Abbreviation,
    /// An IANA name, or an offset.
    ZoneName,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Number {
    Year,
    ShortYear,
    Century,
    Month,
    Day,
    DayOfYear,
    IsoYear,
    ShortIsoYear,
    IsoWeek,
    WeekFromSunday,
    WeekFromMonday,
    WeekdayFromSunday,
    WeekdayFromMonday,
    Hour,
    HourOf12,
    Minute,
    Second,
    SecondsSince1970,
}

impl Item {
    /// The number that it gives, in digits or by a name.
    pub(super) fn number(self) -> Option<Number> {
        match self {
            Item::Number { number, .. } => Some(number),
            Item::MonthName { .. } => Some(Number::Month),
            Item::WeekdayName { .. } => Some(Number::WeekdayFromSunday),
            _ => None,
        }
    }
}

impl Number {
    fn of(letter: char) -> Option<Number> {
        Some(match letter {
            'Y' => Number::Year,
            'y' => Number::ShortYear,
            'C' => Number::Century,
            'm' => Number::Month,
            'd' | 'e' => Number::Day,
            'j' => Number::DayOfYear,
            'G' => Number::IsoYear,
            'g' => Number::ShortIsoYear,
            'V' => Number::IsoWeek,
            'U' => Number::WeekFromSunday,
            'W' => Number::WeekFromMonday,
            'w' => Number::WeekdayFromSunday,
            'u' => Number::WeekdayFromMonday,
            'H' | 'k' => Number::Hour,
            'I' | 'l' => Number::HourOf12,
            'M' => Number::Minute,
            'S' => Number::Second,
            's' => Number::SecondsSince1970,
            _ => return None,
        })
    }

    pub(super) fn largest(self) -> i64 {
        match self {
            Number::WeekdayFromSunday => 6,
            Number::WeekdayFromMonday => 7,
            Number::Month | Number::HourOf12 => 12,
            Number::Hour => 23,
            Number::Day => 31,
            Number::IsoWeek | Number::WeekFromSunday | Number::WeekFromMonday => 53,
            Number::Minute => 59,
            Number::Second => 61,
            Number::ShortYear | Number::ShortIsoYear | Number::Century => 99,
            Number::DayOfYear => 366,
            Number::Year | Number::IsoYear => 9999,
            Number::SecondsSince1970 => i64::MAX,
        }
    }

    pub(super) fn may_have_sign(self) -> bool {
        matches!(self, Number::Year | Number::IsoYear | Number::Century | Number::SecondsSince1970)
    }
}

pub(super) fn parse(source: &str) -> Result<Vec<Item>, String> {
    let (mut items, mut rest) = (Vec::new(), source);
    while let Some((literal, directive)) = rest.split_once('%') {
        items.extend(literal.bytes().map(of_byte));
        let after_marks = directive.trim_start_matches(|it| "_-^#+:.0123456789EO".contains(it));
        let marks = &directive[..directive.len() - after_marks.len()];
        let mut characters = after_marks.chars();
        let found = characters.next().and_then(|letter| of_directive(marks, letter));
        rest = characters.as_str();
        let whole = &directive[..directive.len() - rest.len()];
        items.extend(found.ok_or_else(|| format!("`%{whole:.20}` is no directive"))?);
    }
    items.extend(rest.bytes().map(of_byte));
    Ok(items)
}

fn of_byte(byte: u8) -> Item {
    if is_space(&byte) { Item::Spaces } else { Item::Byte(byte) }
}

/// C also counts the vertical tab.
pub(super) fn is_space(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// `marks` stand between the `%` and the `letter`: flags, a width, and a modifier.
fn of_directive(marks: &str, letter: char) -> Option<Vec<Item>> {
    let (flags, rest) = split_while(marks, |it| "_-^#+0".contains(it));
    let (width, rest) = split_while(rest, |it| it.is_ascii_digit());
    let modifier = rest.trim_start_matches(':');
    let fits = match modifier {
        "" => true,
        // These ask for a locale's other forms, and C's has none.
        "E" => "cCxXyY".contains(letter),
        "O" => "bBCdehHIklmMpSuUVwWy".contains(letter),
        _ => letter == 'f' && modifier.trim_end_matches(|it: char| it.is_ascii_digit()) == ".",
    };
    let item = match letter {
        _ if !fits => return None,
        'c' => return parse("%a %b %e %T %Y").ok(),
        'D' | 'x' => return parse("%m/%d/%y").ok(),
        'F' => return parse("%Y-%m-%d").ok(),
        'T' | 'X' => return parse("%H:%M:%S").ok(),
        'R' => return parse("%H:%M").ok(),
        'r' => return parse("%I:%M:%S %p").ok(),
        '%' => Item::Byte(b'%'),
        'n' | 't' => Item::Spaces,
        'b' | 'h' | 'B' => Item::MonthName { is_long: letter == 'B' },
        'a' | 'A' => Item::WeekdayName { is_long: letter == 'A' },
        'p' | 'P' => Item::HalfOfDay,
        'f' | 'N' => Item::Fraction { has_dot: !modifier.is_empty() },
        'z' => Item::Offset,
        'Z' => Item::Abbreviation,
        'Q' => Item::ZoneName,
        _ => {
            let number = Number::of(letter)?;
            // A width makes room for more digits only if it is filled with zeros.
            let has_zeros = match flags {
                "" => !"Csuw".contains(letter),
                _ => !flags.starts_with(['_', '-']),
            };
            let width = width.parse().ok().filter(|_| has_zeros).unwrap_or(0);
            Item::Number { number, most_digits: (number.largest().ilog10() as u8 + 1).max(width) }
        }
    };
    Some(vec![item])
}

fn split_while(text: &str, is_wanted: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.len() - text.trim_start_matches(is_wanted).len())
}
