standard: TS0
edition: 1
effective: 2000-01-01
title: （請填寫基準名稱）
machine_name: （請填寫機種）
source: （請填寫訂定與修正的日期及文號）
scope: （請填寫適用範圍）
sampling: 從 3 部以上的商品機中隨機抽出 1 部。

sheets:
  machine:
    label: {zh: 機型, en: Kind of machine}
    columns:
      power:
        label: {zh: 動力源, en: Power source}
        choices: {engine: {zh: 引擎, en: engine}, electric: {zh: 電動機, en: electric}}

  inspection:
    label: {zh: 檢視, en: Inspection}
    columns:
      found: {label: {zh: 機件檢視情形, en: What was found}, type: text}
      conforms: {label: {zh: 機件檢視結果, en: Meets the clause}, type: boolean}

criteria:
  condition:
    label: {zh: 機件狀況, en: Condition of the machine}
    clause: （請修改或移除此項）
    rule: {zh: 測定後機件無異常損壞, en: No abnormal damage after the test}
    checks:
      - {holds: inspection.conforms, by_inspection: true}
    shows: [inspection.found]
