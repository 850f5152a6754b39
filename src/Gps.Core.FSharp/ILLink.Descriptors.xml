<!-- What is found by reflection, and so must survive trimming and Native AOT. -->
<linker>
  <!-- F# prints unions and records that way, in Gps's messages too. -->
  <assembly fullname="Gps.Core.FSharp" preserve="all" />
  <!-- CP-SAT connects only the callbacks whose overrides it finds, and ends the process when it calls another. -->
  <assembly fullname="Google.OrTools">
    <type fullname="Google.OrTools.Sat.*Callback*" preserve="all" />
  </assembly>
</linker>
