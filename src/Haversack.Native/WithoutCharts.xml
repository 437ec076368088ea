<!-- The library has no reports. Without this method, the compiler leaves out ScottPlot and Skia. -->
<linker>
  <assembly fullname="Haversack.Cli">
    <type fullname="Haversack.Cli.Reports.Charts.ChartPainter">
      <method signature="System.String Paint(Haversack.Cli.Reports.Charts.Chart,System.Int32,System.Int32)" body="remove" />
    </type>
  </assembly>
</linker>
