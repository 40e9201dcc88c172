<?xml version="1.0" encoding="UTF-8"?>
<FlussoMisure CodFlusso="SNM">
<IdentificativiFlusso><PIvaUtente>12345678903</PIvaUtente><PIvaDistributore>01234567897</PIvaDistributore><CodContrDisp>DP0001</CodContrDisp></IdentificativiFlusso>
<DatiPod><Pod>IT999E00000005</Pod><DataMisura>31/05/2026</DataMisura><DatiPdp><Ka>1,000</Ka></DatiPdp><Misura><Raccolta>P</Raccolta><TipoDato>E</TipoDato><Validato>S</Validato><EaF1>5640,000</EaF1><EaF2>6072,000</EaF2><EaF3>6237,000</EaF3></Misura></DatiPod>
</FlussoMisure>
