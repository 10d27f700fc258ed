<?xml version="1.0" encoding="UTF-8"?>
<!-- Rate rules, and compartments that change by a rate rule and by an assignment rule. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<model id="growth">
  <listOfCompartments>
    <compartment id="cell" spatialDimensions="3" size="2" constant="false"/>
    <compartment id="vacuole" spatialDimensions="3" constant="false"/>
  </listOfCompartments>
  <listOfSpecies>
    <species id="A" compartment="cell" initialAmount="3" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    <species id="B" compartment="vacuole" initialConcentration="1" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    <species id="N" compartment="cell" initialAmount="2" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    <species id="R" compartment="cell" initialConcentration="0.5" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    <species id="D" compartment="cell" initialConcentration="4" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="false"/>
    <species id="K" compartment="cell" initialConcentration="7" hasOnlySubstanceUnits="false" boundaryCondition="true" constant="true"/>
  </listOfSpecies>
  <listOfParameters>
    <parameter id="k" value="0.5" constant="true"/>
    <parameter id="v" value="-1" constant="false"/>
  </listOfParameters>
  <listOfRules>
    <rateRule variable="cell">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><apply><times/><ci>k</ci><ci>A</ci></apply><ci>cell</ci></apply></math>
    </rateRule>
    <assignmentRule variable="vacuole">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><cn>1</cn><apply><divide/><apply><times/><apply><root/><degree><cn>2</cn></degree><ci>cell</ci></apply><apply><power/><ci>N</ci><cn>2</cn></apply></apply><apply><plus/><cn>1</cn><ci>N</ci></apply></apply></apply></math>
    </assignmentRule>
    <rateRule variable="R">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><ci>A</ci><apply><times/><ci>R</ci><apply><power/><ci>v</ci><cn>2</cn></apply></apply></apply></math>
    </rateRule>
    <rateRule variable="v">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><minus/><apply><minus/><ci>R</ci><ci>v</ci></apply><cn>3</cn></apply></math>
    </rateRule>
  </listOfRules>
  <listOfReactions>
    <reaction id="feed" reversible="false">
      <listOfReactants><speciesReference species="D" stoichiometry="1" constant="true"/><speciesReference species="K" stoichiometry="1" constant="true"/></listOfReactants>
      <listOfProducts><speciesReference species="A" stoichiometry="1" constant="true"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>cell</ci><ci>D</ci><ci>K</ci></apply></math>
      </kineticLaw>
    </reaction>
    <reaction id="store" reversible="false">
      <listOfReactants><speciesReference species="A" stoichiometry="1" constant="true"/></listOfReactants>
      <listOfProducts><speciesReference species="B" stoichiometry="1" constant="true"/><speciesReference species="N" stoichiometry="1" constant="true"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><ci>A</ci><ci>cell</ci></apply></math>
      </kineticLaw>
    </reaction>
    <reaction id="use" reversible="false">
      <listOfReactants><speciesReference species="B" stoichiometry="1" constant="true"/><speciesReference species="N" stoichiometry="1" constant="true"/></listOfReactants>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>B</ci><ci>N</ci></apply></math>
      </kineticLaw>
    </reaction>
  </listOfReactions>
</model>
</sbml>
