<?xml version="1.0" encoding="UTF-8"?>
<!-- Two compartments, amounts beside concentrations, local parameters, a function and an output. -->
<sbml xmlns="http://www.sbml.org/sbml/level2/version4" level="2" version="4">
<model id="transport">
  <listOfFunctionDefinitions>
    <functionDefinition id="saturating">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><lambda><bvar><ci>s</ci></bvar><bvar><ci>k</ci></bvar><apply><divide/><ci>s</ci><apply><plus/><ci>k</ci><ci>s</ci></apply></apply></lambda></math>
    </functionDefinition>
  </listOfFunctionDefinitions>
  <listOfCompartments>
    <compartment id="cell" spatialDimensions="3" size="2" constant="true"/>
    <compartment id="nucleus" spatialDimensions="3" size="0.5" constant="true"/>
  </listOfCompartments>
  <listOfSpecies>
    <species id="A" compartment="cell" initialAmount="6" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    <species id="B" compartment="nucleus" initialConcentration="4" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    <species id="E" compartment="cell" initialConcentration="3" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
    <species id="waste" compartment="cell" initialConcentration="0" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
  </listOfSpecies>
  <listOfParameters>
    <parameter id="k" value="0.25" constant="true"/>
  </listOfParameters>
  <listOfReactions>
    <reaction id="enter" reversible="false">
      <listOfReactants><speciesReference species="A" stoichiometry="2"/><speciesReference species="E" stoichiometry="1"/></listOfReactants>
      <listOfProducts><speciesReference species="B" stoichiometry="1"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>cell</ci><ci>E</ci><apply><ci>saturating</ci><ci>A</ci><ci>k</ci></apply></apply></math>
        <listOfParameters><parameter id="k" value="5"/></listOfParameters>
      </kineticLaw>
    </reaction>
    <reaction id="leave" reversible="false">
      <listOfReactants><speciesReference species="B" stoichiometry="1"/></listOfReactants>
      <listOfProducts><speciesReference species="A"><stoichiometryMath><math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><cn>8</cn><ci>k</ci></apply></math></stoichiometryMath></speciesReference><speciesReference species="waste" stoichiometry="1"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>B</ci></apply></math>
      </kineticLaw>
    </reaction>
  </listOfReactions>
</model>
</sbml>
