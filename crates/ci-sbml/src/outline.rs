//! The components of a model by id. What can never be supported is refused here; no formula is read.

use std::collections::BTreeMap;

use crate::error::{Error, Result, quoted};
use crate::xml::{self, Element, child, tag};

const MODEL_PARTS: &[&str] = &[
    "listOfFunctionDefinitions",
    "listOfUnitDefinitions",
    "listOfCompartmentTypes",
    "listOfSpeciesTypes",
    "listOfCompartments",
    "listOfSpecies",
    "listOfParameters",
    "listOfInitialAssignments",
    "listOfRules",
    "listOfConstraints",
    "listOfReactions",
    "listOfEvents",
];
const REACTION_PARTS: &[&str] =
    &["listOfReactants", "listOfProducts", "listOfModifiers", "kineticLaw"];
const LAW_PARTS: &[&str] = &["math", "listOfParameters", "listOfLocalParameters"];

/// A species' place among the reactants or the products of a reaction.
#[derive(Clone, Copy)]
pub(crate) struct Participation<'a> {
    pub(crate) reaction: &'a str,
    pub(crate) reference: Element<'a>,
    pub(crate) is_product: bool,
}

pub(crate) struct Outline<'a> {
    pub(crate) model: Element<'a>,
    pub(crate) is_level_3: bool,
    /// Whatever a formula can name: functions, compartments, species, parameters, reactions and
    /// species references.
    pub(crate) components: BTreeMap<&'a str, Element<'a>>,
    /// By the reaction's id and their own.
    pub(crate) local_parameters: BTreeMap<(&'a str, &'a str), Element<'a>>,
    /// The `math` of each, by the id that it sets.
    pub(crate) initial_assignments: BTreeMap<&'a str, Element<'a>>,
    pub(crate) assignment_rules: BTreeMap<&'a str, Element<'a>>,
    pub(crate) rate_rules: BTreeMap<&'a str, Element<'a>>,
    /// By species.
    pub(crate) participations: BTreeMap<&'a str, Vec<Participation<'a>>>,
    pub(crate) has_constraints: bool,
}

/// The children that bear on the meaning, which must be among the `known`. Other namespaces belong
/// to packages that are not required.
fn parts<'a>(element: Element<'a>, known: &[&str]) -> Result<Vec<Element<'a>>> {
    let is_core = |part: &Element| {
        let namespace = part.tag_name().namespace();
        namespace.is_none() || namespace == element.tag_name().namespace()
    };
    let parts: Vec<_> = xml::children(element)
        .filter(|part| is_core(part) && !matches!(tag(*part), "notes" | "annotation"))
        .collect();
    match parts.iter().find(|part| !known.contains(&tag(**part))) {
        Some(&stray) => {
            let message = format!("SBML has no <{}> in a <{}>", quoted(tag(stray)), tag(element));
            Err(Error::invalid(stray, message))
        }
        None => Ok(parts),
    }
}

/// The members of the list called `list` in `owner`.
fn members<'a>(owner: Element<'a>, list: &str, known: &[&str]) -> Result<Vec<Element<'a>>> {
    let lists = xml::children(owner).filter(|part| tag(*part) == list);
    Ok(lists.map(|list| parts(list, known)).collect::<Result<Vec<_>>>()?.concat())
}

fn insert<'a, K: Ord>(map: &mut BTreeMap<K, Element<'a>>, key: K, new: Element<'a>) -> Result<()> {
    match map.insert(key, new) {
        Some(_) => Err(Error::invalid(new, "this id is defined twice")),
        None => Ok(()),
    }
}

fn model_of(root: Element<'_>) -> Result<Element<'_>> {
    if tag(root) != "sbml" {
        return Err(Error::invalid(root, "this is XML, but not SBML"));
    }
    if !matches!(root.attribute("level").map(str::trim), Some("2" | "3")) {
        return Err(Error::unsupported(root, "only levels 2 and 3 of SBML are supported"));
    }
    for attribute in root.attributes().filter(|attribute| attribute.name() == "required") {
        if let Some(package) = attribute.namespace()
            && !matches!(attribute.value().trim(), "false" | "0")
        {
            let name = quoted(root.lookup_prefix(package).unwrap_or(package));
            let message = format!("the required package `{name}` is not supported");
            return Err(Error::unsupported(root, message));
        }
    }
    match parts(root, &["model"])?[..] {
        [model] => Ok(model),
        _ => Err(Error::invalid(root, "there must be one <model>")),
    }
}

impl<'a> Outline<'a> {
    pub(crate) fn new(root: Element<'a>) -> Result<Self> {
        let model = model_of(root)?;
        parts(model, MODEL_PARTS)?;
        if let Some(&event) = members(model, "listOfEvents", &["event"])?.first() {
            return Err(Error::unsupported(event, "events are not supported"));
        }
        let mut outline = Self {
            model,
            is_level_3: root.attribute("level").map(str::trim) == Some("3"),
            components: BTreeMap::new(),
            local_parameters: BTreeMap::new(),
            initial_assignments: BTreeMap::new(),
            assignment_rules: BTreeMap::new(),
            rate_rules: BTreeMap::new(),
            participations: BTreeMap::new(),
            has_constraints: !members(model, "listOfConstraints", &["constraint"])?.is_empty(),
        };
        for (list, member) in [
            ("listOfFunctionDefinitions", "functionDefinition"),
            ("listOfCompartments", "compartment"),
            ("listOfSpecies", "species"),
            ("listOfParameters", "parameter"),
        ] {
            for component in members(model, list, &[member])? {
                insert(&mut outline.components, xml::id(component, "id")?, component)?;
            }
        }
        for reaction in members(model, "listOfReactions", &["reaction"])? {
            outline.add_reaction(reaction)?;
        }
        let rules = members(model, "listOfRules", &["assignmentRule", "rateRule", "algebraicRule"]);
        let assignments = members(model, "listOfInitialAssignments", &["initialAssignment"]);
        rules?.into_iter().chain(assignments?).try_for_each(|rule| outline.add_rule(rule))?;
        Ok(outline)
    }

    /// The component that an attribute of `element` names, which must have one of these tags.
    pub(crate) fn referent(
        &self,
        element: Element<'a>,
        attribute: &str,
        tags: &[&str],
    ) -> Result<(&'a str, Element<'a>)> {
        let id = xml::id(element, attribute)?;
        let found = self.components.get(id).filter(|found| tags.contains(&tag(**found)));
        let missing = || Error::invalid(element, format!("`{id}` is no {}", tags.join(" or ")));
        Ok((id, *found.ok_or_else(missing)?))
    }

    pub(crate) fn has_rule(&self, id: &str) -> bool {
        self.assignment_rules.contains_key(id) || self.rate_rules.contains_key(id)
    }

    fn add_reaction(&mut self, element: Element<'a>) -> Result<()> {
        let reaction = xml::id(element, "id")?;
        insert(&mut self.components, reaction, element)?;
        parts(element, REACTION_PARTS)?;
        if xml::flag(element, "fast")? {
            return Err(Error::unsupported(element, "fast reactions are not supported"));
        }
        for (list, is_product) in [("listOfReactants", false), ("listOfProducts", true)] {
            for reference in members(element, list, &["speciesReference"])? {
                parts(reference, &["stoichiometryMath"])?;
                if self.is_level_3 && reference.has_attribute("id") {
                    insert(&mut self.components, xml::id(reference, "id")?, reference)?;
                }
                let (id, species) = self.referent(reference, "species", &["species"])?;
                if !xml::flag(species, "boundaryCondition")? && !xml::flag(species, "constant")? {
                    let participation = Participation { reaction, reference, is_product };
                    self.participations.entry(id).or_default().push(participation);
                }
            }
        }
        let Some(law) = child(element, "kineticLaw") else { return Ok(()) };
        parts(law, LAW_PARTS)?;
        for list in ["listOfParameters", "listOfLocalParameters"] {
            for local in members(law, list, &["parameter", "localParameter"])? {
                insert(&mut self.local_parameters, (reaction, xml::id(local, "id")?), local)?;
            }
        }
        Ok(())
    }

    fn add_rule(&mut self, rule: Element<'a>) -> Result<()> {
        // Level 3 allows a rule without a formula, which has no effect.
        let Some(math) = child(rule, "math") else { return Ok(()) };
        let attribute = match tag(rule) {
            "algebraicRule" => {
                return Err(Error::unsupported(rule, "algebraic rules are not supported"));
            }
            "initialAssignment" => "symbol",
            _ => "variable",
        };
        let settable = ["species", "parameter", "compartment", "speciesReference"];
        let (id, _) = self.referent(rule, attribute, &settable)?;
        if tag(rule) == "initialAssignment" && !self.assignment_rules.contains_key(id) {
            return insert(&mut self.initial_assignments, id, math);
        }
        if self.has_rule(id) {
            return Err(Error::invalid(rule, "another rule sets this id already"));
        }
        if self.participations.contains_key(id) {
            let message = "reactions change this species too, so it must be a boundary condition";
            return Err(Error::invalid(rule, message));
        }
        let is_rate = tag(rule) == "rateRule";
        insert(if is_rate { &mut self.rate_rules } else { &mut self.assignment_rules }, id, math)
    }
}
