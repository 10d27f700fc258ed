//! The reports on the paper's examples. `cargo xtask snapshots` regenerates them.

use crate::run;

#[test]
fn reports_on_the_papers_examples() {
    for (command, example, flags) in [
        ("analyze", "5-1-f", "--near x=0,y=1"),
        ("analyze", "5-2-f", "--near x=1,y=0,z=0"),
        ("analyze", "2-22", ""),
        ("analyze", "2-3", ""),
        ("locus", "2-12-nonprincipal", "--eliminate"),
        ("locus", "2-21", "--order lex"),
        ("regions", "2-9", ""),
        ("solve", "2-19", ""),
        ("stabilize", "5-1-f-base", "--all-roots"),
        ("perturb", "3-9", "--to a1=-4,a2=9/4,a3=-13"),
        ("perturb", "5-2-f", "--to a=-1/100"),
        ("tolerance", "3-9", ""),
        ("tolerance", "5-1-f-base", "--coefficients --effort 0"),
    ] {
        let arguments = format!("{command} fixtures/paper/systems/ex-{example}.ci {flags}");
        let outcome = run(&arguments, "");
        let shown = format!("$ stableci {}\n{}{}", arguments.trim_end(), outcome.out, outcome.err);
        insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(format!("{command}-{example}"), shown);
        });
    }
}
