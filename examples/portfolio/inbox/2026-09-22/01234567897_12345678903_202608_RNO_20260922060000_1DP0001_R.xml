<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="RNO">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000008</Pod><DataMisura>31/08/2026</DataMisura><TipoRettifica>P</TipoRettifica><Motivazione>2</Motivazione><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><EaF1>7898,000</EaF1><EaF2>3909,000</EaF2><EaF3>2812,000</EaF3></Misura></DatiPod>
</FlussoMisure>
