<!-- The Word brief's own styles. Sizes of type are set in word.py, which scales them. -->
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Warning">
    <w:name w:val="Warning"/>
    <w:basedOn w:val="Normal"/>
    <w:pPr>
      <w:pBdr><w:left w:val="single" w:sz="16" w:space="5" w:color="F0A04B"/></w:pBdr>
      <w:ind w:left="140"/>
    </w:pPr>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Cell">
    <w:name w:val="Cell"/>
    <w:basedOn w:val="Normal"/>
  </w:style>
  <w:style w:type="paragraph" w:customStyle="1" w:styleId="Small">
    <w:name w:val="Small"/>
    <w:basedOn w:val="Normal"/>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="Columns">
    <w:name w:val="Columns"/>
    <w:tblPr>
      <w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="240" w:type="dxa"/></w:tblCellMar>
    </w:tblPr>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="Tiles">
    <w:name w:val="Tiles"/>
    <w:tblPr>
      <w:tblBorders><w:top w:val="single" w:sz="10" w:space="0" w:color="1D2025"/></w:tblBorders>
      <w:tblCellMar>
        <w:top w:w="100" w:type="dxa"/><w:left w:w="0" w:type="dxa"/><w:right w:w="120" w:type="dxa"/>
      </w:tblCellMar>
    </w:tblPr>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="Context">
    <w:name w:val="Context"/>
    <w:tblPr>
      <w:tblCellMar>
        <w:top w:w="100" w:type="dxa"/><w:left w:w="120" w:type="dxa"/>
        <w:bottom w:w="80" w:type="dxa"/><w:right w:w="120" w:type="dxa"/>
      </w:tblCellMar>
    </w:tblPr>
    <w:tcPr><w:shd w:val="clear" w:color="auto" w:fill="F7F5F0"/></w:tcPr>
  </w:style>
  <w:style w:type="table" w:customStyle="1" w:styleId="Numbers">
    <w:name w:val="Numbers"/>
    <w:tblPr>
      <w:tblBorders>
        <w:bottom w:val="single" w:sz="4" w:space="0" w:color="DEDBD3"/>
        <w:insideH w:val="single" w:sz="4" w:space="0" w:color="DEDBD3"/>
      </w:tblBorders>
      <w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="80" w:type="dxa"/></w:tblCellMar>
    </w:tblPr>
  </w:style>
</w:styles>
