//! What the pictures hold, and when there is none.

use ci_plot::{Error, Family, Figure, Options, plot};

fn picture(text: &str, variable: Option<&str>) -> Result<String, Error> {
    let options = Options::new();
    let figure = variable.into_iter().fold(Figure::new(), Figure::with_variable);
    plot(&text.parse::<Family>()?.regions(&options)?, &figure, &options)
}

fn has_text(svg: &str, text: &str) -> bool {
    svg.lines().any(|line| line == text)
}

#[test]
fn the_plane_names_its_axes_counts_and_base_point() {
    let svg = picture("parameters: α = 0, a2 = -5\nx*y + α*x + 1\nx^2 + y^2 + a2", None).unwrap();
    for text in ["α", "a2", "0 real", "2 real", "4 real", "base point"] {
        assert!(has_text(&svg, text), "{text}");
    }
    assert!(svg.lines().next().unwrap().contains(r#"width="760""#) && svg.len() < 20_000);
}

#[test]
fn a_bifurcation_diagram_has_a_line_for_each_root_on_each_interval() {
    let cubic = "parameters: a\nx^3 - 3*x + a\ny - x^2";
    let svg = picture(cubic, Some("y")).unwrap();
    assert_eq!(svg.matches(r#"stroke-width="10""#).count(), 1 + 3 + 1);
    assert!(has_text(&svg, "y") && !has_text(&svg, "base point"));
    assert!(matches!(picture(cubic, Some("z")), Err(Error::Core(_))));
}

#[test]
fn maps_with_little_in_them_are_drawn() {
    for lines in
        ["a\nx^2 + 1", "a\nx", "a\na*x - 1", "a, b\nx - a", "a, b\nx^2 - a", "a, b\nx\n-a^2 > 0"]
    {
        let svg = picture(&format!("parameters: {lines}"), None).unwrap();
        assert!(svg.trim_end().ends_with("</svg>") && !svg.contains("NaN"), "{lines}");
    }
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    assert_eq!(picture("parameters: a, b, c\nx - a", None), Err(Error::TooManyParameters(3)));
    assert_eq!(picture("parameters: a\nx^2 - a + 1e400", None), Err(Error::Scale("a".into())));
}

#[test]
fn unstable_branches_are_dashed_and_bifurcations_marked() {
    let lorenz = "parameters: r = 28\nx' = 10*(y - x)\ny' = x*(r - z) - y\nz' = x*y - 8/3*z\nr > 0";
    let svg = picture(lorenz, None).unwrap();
    for text in
        ["1 of 1 stable", "2 of 3 stable", "0 of 3 stable", "unstable", "roots meet", "Hopf point"]
    {
        assert!(has_text(&svg, text), "{text}");
    }
    // The legend has one more of each.
    assert_eq!(svg.matches("stroke-dasharray").count(), 1 + 3 + 1);
    assert_eq!(svg.matches("#0072B2").count(), 2 + 1);
}
