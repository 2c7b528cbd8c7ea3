//! Fields and counts in `ldif-search`.

use crate::support::{Outcome, run, words};

const LDIF: &str =
    "dn: uid=a,o=x\ncn: A\ncn;lang-de: Ä\nou: sales\n\ndn: uid=b,o=x\nCN: =B\nou: sales\nou: it\n";

fn search(options: &str) -> Outcome {
    run(&words(&format!("ldif-search (cn=*) {options}")), LDIF)
}

#[test]
fn fields_are_attributes_or_the_dn() {
    search("--fields dn,cn;lang-de --fields ou").is(
        0,
        "{\"dn\":\"uid=a,o=x\",\"cn;lang-de\":\"Ä\",\"ou\":\"sales\"}\n{\"dn\":\"uid=b,o=x\",\"ou\":[\"sales\",\"it\"]}\n",
    );
    search("--fields cn,mail --output tsv -n").is(0, "1\t[\"A\",\"Ä\"]\t\n6\t=B\t\n");
    search("--fields dn,2.5.4.3,%file --output csv -b uid=b,o=x")
        .is(0, "dn,2.5.4.3,%file\n\"uid=b,o=x\",'=B,<stdin>\n");
}

#[test]
fn an_entry_counts_under_each_value() {
    search("--count-by ou").is(0, "2\tsales\n1\tit\n");
    search("--count-by ou,mail --output csv -m 1").is(0, "count,ou,mail\n1,sales,\n");
    search("--count-by ou -v").is(1, "");
}

#[test]
fn a_value_that_cannot_be_decoded_costs_its_entry() {
    let outcome =
        run(&words("ldif-search (cn=*) --fields ou"), format!("dn: o=y\ncn: C\nou:: !\n\n{LDIF}"));
    outcome.says(
        2,
        "{\"ou\":\"sales\"}\n{\"ou\":[\"sales\",\"it\"]}\n",
        ":1:1: a value of one of its fields",
    );
}

#[test]
fn what_makes_no_sense_is_refused() {
    for other in ["-c", "-l", "-q", "--output dn", "--invalid pass"] {
        search(&format!("--fields cn {other}")).says(
            2,
            "",
            &format!("cannot be used with {other}"),
        );
    }
    search("--fields cn --attributes ou").says(2, "", "--attributes cannot be used with --fields");
    search("--count-by cn --fields ou").says(2, "", "--count-by cannot be used with --fields");
    search("--output tsv").says(2, "", "needs --fields or --count-by");
    search("--fields cn,cn").says(2, "", "two members");
    search("--fields %time").says(2, "", "not an LDAP attribute");
}
