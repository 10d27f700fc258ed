<?xml version="1.0" encoding="UTF-8"?>
<!-- Conversion factors, a stoichiometry with an id, initial assignments, a constant piecewise and awkward ids. -->
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
<model id="factors" conversionFactor="scale">
  <listOfCompartments>
    <compartment id="cell" spatialDimensions="3" size="4" constant="true"/>
  </listOfCompartments>
  <listOfSpecies>
    <species id="e" compartment="cell" initialConcentration="1" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
    <species id="_x" compartment="cell" initialAmount="2" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false" conversionFactor="own"/>
    <species id="I" compartment="cell" initialConcentration="3" hasOnlySubstanceUnits="false" boundaryCondition="false" constant="false"/>
  </listOfSpecies>
  <listOfParameters>
    <parameter id="scale" value="3" constant="true"/>
    <parameter id="own" value="0.1" constant="true"/>
    <parameter id="k" value="2" constant="true"/>
    <parameter id="n" constant="true"/>
    <parameter id="drive" constant="false"/>
    <parameter id="total" constant="false"/>
  </listOfParameters>
  <listOfInitialAssignments>
    <initialAssignment symbol="n">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><ci>k</ci><cn>1</cn><csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol></apply></math>
    </initialAssignment>
    <initialAssignment symbol="yield">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><divide/><ci>n</ci><cn>2</cn></apply></math>
    </initialAssignment>
    <initialAssignment symbol="e">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><plus/><apply><times/><ci>drive</ci><ci>I</ci></apply><ci>_x</ci></apply></math>
    </initialAssignment>
  </listOfInitialAssignments>
  <listOfRules>
    <assignmentRule variable="drive">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><piecewise><piece><apply><ln/><ci>k</ci></apply><apply><and/><apply><gt/><ci>k</ci><cn>1</cn></apply><apply><leq/><ci>n</ci><cn>3</cn></apply></apply></piece><otherwise><cn>0</cn></otherwise></piecewise></math>
    </assignmentRule>
    <assignmentRule variable="total">
      <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><exp/><apply><plus/><ci>e</ci><ci>_x</ci></apply></apply></math>
    </assignmentRule>
  </listOfRules>
  <listOfReactions>
    <reaction id="make" reversible="false">
      <listOfReactants><speciesReference species="I" stoichiometry="1" constant="true"/></listOfReactants>
      <listOfProducts><speciesReference species="I" stoichiometry="1" constant="true"/><speciesReference id="yield" species="e" constant="true"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>drive</ci><ci>I</ci></apply></math>
      </kineticLaw>
    </reaction>
    <reaction id="turn" reversible="false">
      <listOfReactants><speciesReference species="e" stoichiometry="1" constant="true"/></listOfReactants>
      <listOfProducts><speciesReference species="_x" stoichiometry="2" constant="true"/></listOfProducts>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><ci>k</ci><apply><power/><ci>e</ci><ci>n</ci></apply></apply></math>
      </kineticLaw>
    </reaction>
    <reaction id="lose" reversible="false">
      <listOfReactants><speciesReference species="_x" stoichiometry="1" constant="true"/></listOfReactants>
      <kineticLaw>
        <math xmlns="http://www.w3.org/1998/Math/MathML"><apply><times/><apply><min/><ci>_x</ci><cn>5</cn></apply><apply><root/><degree><cn>3</cn></degree><ci>_x</ci></apply></apply></math>
      </kineticLaw>
    </reaction>
  </listOfReactions>
</model>
</sbml>
