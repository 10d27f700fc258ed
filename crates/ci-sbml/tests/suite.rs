//! What is derived from small models, and what is refused.
//!
//! `cargo xtask roadrunner` checks the same files of `models/` against a simulator.

use ci_model::Model;
use ci_sbml::{Error, ErrorKind, Reader, is_xml};

const TRANSPORT: &str = include_str!("models/transport.xml");
const FACTORS: &str = include_str!("models/factors.xml");
const GROWTH: &str = include_str!("models/growth.xml");

const TIME: &str = r#"<csymbol definitionURL="http://www.sbml.org/sbml/symbols/time"/>"#;

fn freeing(names: &[&str]) -> Reader {
    Reader::new().with_parameters(&names.iter().map(|&n| (n.to_owned(), None)).collect::<Vec<_>>())
}

fn model(text: &str) -> Model {
    Reader::new().model(text.as_bytes()).unwrap().0
}

fn refusal(text: &str) -> Error {
    Reader::new().model(text.as_bytes()).unwrap_err()
}

fn lines(formulas: &[(String, ci_model::Expression)]) -> Vec<String> {
    formulas.iter().map(|(name, formula)| format!("{name} = {formula}")).collect()
}

fn defined(model: &Model, name: &str) -> String {
    model.definitions.iter().find(|(other, _)| other == name).unwrap().1.to_string()
}

/// The variable x with this rate, the constant k = 2, and `more` lists.
fn with_rate(rate: &str, more: &str) -> String {
    format!(
        r#"<sbml level="3"><model>
        <listOfParameters><parameter id="x" value="1"/><parameter id="k" value="2"/></listOfParameters>
        <listOfRules><rateRule variable="x"><math>{rate}</math></rateRule></listOfRules>
        {more}</model></sbml>"#
    )
}

/// MathML for a formula in prefix form, such as `(plus x 1)`.
fn mathml(prefix: &str) -> String {
    let word = |word: &str| match word {
        ")" => "</apply>".to_owned(),
        "time" => TIME.to_owned(),
        _ if word.starts_with('(') => format!("<apply><{}/>", &word[1..]),
        _ if word.starts_with(char::is_alphabetic) => format!("<ci>{word}</ci>"),
        _ => format!("<cn>{word}</cn>"),
    };
    prefix.replace(')', " )").split_whitespace().map(word).collect()
}

fn piecewise(condition: &str) -> String {
    let [then, condition, otherwise] = ["x", condition, "(minus x)"].map(mathml);
    let pieces = format!("<piece>{then}{condition}</piece><otherwise>{otherwise}</otherwise>");
    with_rate(&format!("<piecewise>{pieces}</piecewise>"), "")
}

#[test]
fn concentrations_are_divided_by_their_compartments_and_amounts_are_not() {
    let (model, notes) = Reader::new().model(TRANSPORT.as_bytes()).unwrap();
    assert_eq!(lines(&model.rates), ["A = (-2*enter + 8*k*leave)/cell", "B = enter - leave"]);
    assert_eq!(defined(&model, "enter"), "cell*E*A/(enter_k + A)");
    assert_eq!([defined(&model, "A_init"), defined(&model, "B_init")], ["6/cell", "4*nucleus"]);
    assert_eq!([defined(&model, "enter_k"), defined(&model, "k")], ["5", "1/4"]);
    assert_eq!(model.inequalities[1].to_string(), "B >= 0");
    assert_eq!(notes, ["left out as outputs, on which no rate depends: `waste`"]);
}

#[test]
fn conversion_factors_and_initial_assignments_apply() {
    let model = model(FACTORS);
    let rates = ["e = scale*(yield*make - turn)/cell", "_x = own*(2*turn - lose)/cell"];
    assert_eq!(lines(&model.rates), rates);
    assert_eq!(defined(&model, "e_init"), "drive*I + _x_init");
    assert_eq!(defined(&model, "drive"), "ln(2)");
    // These chose the piece, so that freeing them afterwards would give a wrong model.
    assert!(model.definitions.iter().all(|(name, _)| name != "k" && name != "n"));
}

#[test]
fn a_growing_compartment_dilutes() {
    let reader = Reader::new().with_positive(true);
    let model = reader.model(GROWTH.as_bytes()).unwrap().0;
    assert_eq!(model.variables, ["A", "B", "N", "R", "cell", "v"]);
    assert_eq!(lines(&model.rates)[0], "A = (feed - store - A*(k*A - cell))/cell");
    assert_eq!(lines(&model.rates)[2..4], ["N = store - use", "R = A - R*v^2"]);
    assert_eq!(defined(&model, "D"), "D_init*cell_init/cell");
    let signs: Vec<_> = model.inequalities.iter().map(ToString::to_string).collect();
    assert_eq!(signs, ["A > 0", "B > 0", "N > 0", "R > 0", "cell > 0"]);
}

#[test]
fn constants_are_freed_by_name() {
    let model = freeing(&["enter_k", "A_init"]).model(TRANSPORT.as_bytes()).unwrap().0;
    let values = model.parameters.iter().map(|(_, value)| value.as_ref().unwrap().to_string());
    assert_eq!(values.collect::<Vec<_>>(), ["5", "6/cell"]);
    assert!(model.definitions.iter().all(|(name, _)| name != "enter_k"));
    for (text, name, words) in [
        (TRANSPORT, "A", "did you mean `A_init`"),
        (TRANSPORT, "waste_init", "is no constant"),
        (TRANSPORT, "leave", "changes with `B`"),
        (FACTORS, "k", "the freed parameter"),
        (FACTORS, "n", "the freed parameter `n`"),
    ] {
        let message = freeing(&[name]).model(text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_coined_name_never_takes_an_id() {
    let text = TRANSPORT.replace("\"E\"", "\"enter_k\"").replace(">E<", ">enter_k<");
    assert_eq!(defined(&model(&text), "enter"), "cell*enter_k*A/(enter_k_ + A)");
}

#[test]
fn constant_conditions_are_decided_exactly() {
    for (condition, holds) in [
        ("(eq (plus 0.1 0.2) 0.3)", true),
        ("(lt 1 k 2)", false),
        ("(xor (geq k 2) (neq k 2) (not 1))", true),
        ("(implies (lt 7.389 (exp k) 7.3891) (gt (floor -0.5) -1))", false),
        ("(and (eq (rem -7 k) -1) (eq (quotient -7 k) -3) (eq (factorial 4) 24))", true),
        ("(or (leq (max 1 k 0) 1.9) (gt (min 3 k) (ceiling 1.5)))", false),
    ] {
        let rate = model(&piecewise(condition)).rates[0].1.to_string();
        assert_eq!(rate, if holds { "x" } else { "-x" }, "{condition}");
    }
}

#[test]
fn what_is_out_of_scope_is_refused_by_name() {
    let delay = format!("<apply>{}<ci>x</ci><cn>1</cn></apply>", TIME.replace("time", "delay"));
    let rate = |prefix| with_rate(&mathml(prefix), "");
    let beside = |list| with_rate("<ci>x</ci>", list);
    let algebraic = r#"<listOfRules><algebraicRule id="a"><math/></algebraicRule></listOfRules>"#;
    let package = r#"<sbml xmlns:comp="urn:comp" comp:required="true" "#;
    for (text, element, id, word) in [
        (beside(r#"<listOfEvents><event id="e"/></listOfEvents>"#), "event", Some("e"), "event"),
        (beside(algebraic), "algebraicRule", Some("a"), "algebraic"),
        (beside("").replace("<sbml ", package), "sbml", None, "`comp`"),
        (beside("").replace("level=\"3\"", "level=\"1\""), "sbml", None, "level"),
        (with_rate(&delay, ""), "rateRule", Some("x"), "delay"),
        (rate("(times x time)"), "rateRule", Some("x"), "time"),
        (rate("(exp x)"), "rateRule", Some("x"), "`exp`"),
        (rate("(power k x)"), "rateRule", Some("x"), "exponent"),
        (rate("(floor x)"), "rateRule", Some("x"), "`floor`"),
        (piecewise("(gt x 1)"), "rateRule", Some("x"), "piecewise"),
        (GROWTH.replace("id=\"use\"", "id=\"use\" fast=\"true\""), "reaction", Some("use"), "fast"),
        (
            GROWTH.replace("<root/>", "<tanh/>").replace("<degree><cn>2</cn></degree>", ""),
            "assignmentRule",
            Some("vacuole"),
            "`tanh`",
        ),
    ] {
        let error = refusal(&text);
        let found = (error.kind(), error.element(), error.id());
        assert_eq!(found, (ErrorKind::Unsupported, Some(element), id), "{error}");
        assert!(error.to_string().contains(word), "{error}");
    }
}

#[test]
fn faulty_files_are_refused_with_the_cause() {
    let circle = format!(
        r#"<listOfRules><assignmentRule variable="k"><math>{}</math></assignmentRule></listOfRules>"#,
        mathml("(plus k 1)")
    );
    let product = mathml("(times k x)");
    for (text, words) in [
        (with_rate(&product, &circle), "parameter `k`: this is defined through itself"),
        (with_rate(&product, "").replace(" value=\"2\"", ""), "parameter `k`: no value"),
        (with_rate(&product, "").replace("\"2\"", "\"INF\""), "`INF` is no finite number"),
        (with_rate(&product, "").replace("id=\"k\"", "id=\"x\""), "defined twice"),
        (with_rate(&product, "<listOfThings/>"), "no <listOfThings>"),
        (with_rate("<ci>y</ci>", ""), "line 3, rateRule `x`: `y` is not defined"),
        (with_rate(&mathml("(divide x)"), ""), "<divide> of 1 operands"),
        (TRANSPORT.replace("</model>", ""), "malformed XML"),
        ("<html/>".to_owned(), "not SBML"),
    ] {
        let error = refusal(&text);
        assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn entities_are_never_expanded() {
    let declaration = r#"<!DOCTYPE sbml [<!ENTITY name SYSTEM "name.txt">]>"#;
    let text = declaration.to_owned() + &with_rate("<ci>&name;</ci>", "");
    assert!(refusal(&text).to_string().contains("DOCTYPE"));
}

#[test]
fn nesting_and_expansion_have_limits() {
    let nested = "<apply><minus/>".repeat(50_000) + "<ci>x</ci>" + &"</apply>".repeat(50_000);
    let call = |i: usize, inside: &str| format!("<apply><ci>f{i}</ci>{inside}</apply>");
    let functions = |body: &dyn Fn(usize) -> String| {
        let each = (0..50).map(|i| {
            let body = if i == 0 { mathml("(plus a a)") } else { body(i) };
            let lambda = format!("<lambda><bvar><ci>a</ci></bvar>{body}</lambda>");
            format!(r#"<functionDefinition id="f{i}"><math>{lambda}</math></functionDefinition>"#)
        });
        let all: String = each.collect();
        let list = format!("<listOfFunctionDefinitions>{all}</listOfFunctionDefinitions>");
        with_rate(&call(49, "<ci>x</ci>"), &list)
    };
    let link = |i: usize| {
        let rule = format!("<math><ci>p{}</ci></math>", i + 1);
        format!(
            r#"<listOfParameters><parameter id="p{i}"/></listOfParameters>
            <listOfRules><assignmentRule variable="p{i}">{rule}</assignmentRule></listOfRules>"#
        )
    };
    for text in [
        with_rate(&nested, ""),
        with_rate("<cn>1e999999999</cn>", ""),
        with_rate("<ci>p0</ci>", &(0..2000).map(link).collect::<String>()),
        functions(&|i| call(i - 1, &call(i - 1, "<ci>a</ci>"))),
        functions(&|i| call(i, "<ci>a</ci>")),
    ] {
        assert_eq!(refusal(&text).kind(), ErrorKind::Limit);
    }
}

#[test]
fn every_encoding_gives_the_same_model() {
    let wide: Vec<u8> =
        format!("\u{feff}{GROWTH}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let latin = [GROWTH.as_bytes(), b"<!-- G\xf6rlich -->"].concat();
    for bytes in [wide, latin, format!("\u{feff}\n{GROWTH}").into_bytes()] {
        assert!(is_xml(&bytes));
        assert_eq!(Reader::new().model(&bytes).unwrap().0, model(GROWTH));
    }
    assert!(!is_xml(b"<x^2 - 1, y>") && !is_xml(b"x < 1"));
}

#[test]
fn no_loss_of_a_tag_or_an_attribute_makes_the_reader_panic() {
    let mut read = 0;
    for text in [TRANSPORT, FACTORS, GROWTH] {
        let starts = text.match_indices(['<', ' ']).map(|(start, _)| start);
        for (start, closing) in
            starts.flat_map(|s| ["/>", "\" ", "</ci>", "</apply>"].map(|c| (s, c)))
        {
            let Some(length) = text[start..].find(closing) else { continue };
            let cut = format!("{} {}", &text[..start], &text[start + length + closing.len()..]);
            read += usize::from(Reader::new().model(cut.as_bytes()).is_ok());
        }
    }
    assert!(read > 100);
}
