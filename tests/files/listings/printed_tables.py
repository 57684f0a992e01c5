"""Tables as data sheets print them."""

PENDENT = {"maker": "Fictional Co.", "model": "Ceiling 49", "k_factor": 4.9, "orientation": "pendent"}


def tabs(text):
    return text.lstrip("\n").replace("|", "\t")


TWO_RATINGS = {
    "a pair of columns each": """
Maximum Coverage Area|Ordinary Temp Rating (155 °F/68 °C)||Intermediate Temp Rating (175 °F/79 °C)|
Ft. x Ft. (m x m)|Flow GPM (L/min)|Pressure PSI (bar)|Flow GPM (L/min)|Pressure PSI (bar)
16 x 16 (4.9 x 4.9)|13 (49.2)|7.0 (0.48)|14 (53.0)|8.2 (0.57)
20 x 20 (6.1 x 6.1)|20 (75.7)|16.7 (1.15)|--|--""",
    "one line of headings": """
Coverage|155°F Flow|155°F Pressure|Flow at 175°F (gpm)|Pressure at 175°F (psi)
16 x 16|13|7|14|8.2
20 x 20|20|16.7|N/A|N/A""",
    "ratings under flow and pressure": """
Coverage|Flow (gpm)||Pressure (psi)|
|155|175|155|175
16 x 16|13|14|7|8.2
20 x 20|20|-|16.7|-""",
    "ratings above the headings": """
|68°C||79°C|
Coverage|Flow|Pressure|Flow|Pressure
16 x 16|13|7|14|8.2
20 x 20|20|16.7||""",
    "ratings alone": "Coverage|155°F|175°F\n16 x 16|13 gpm / 7 psi|14 gpm / 8.2 psi\n20 x 20|20 gpm / 16.7 psi|–",
    "a row each under a merged coverage": """
Coverage ft (m)|Temp. Rating °F (°C)|Flow gpm (lpm)|Pressure psi (bar)
16 x 16|155 (68)|13 (49)|7 (0.48)
|175 (79)|14 (53)|8.2 (0.57)
20 x 20|155 (68)|20 (76)|16.7 (1.15)""",
    "sections": "Coverage|Flow|Pressure\n155°F (68°C)\n16 x 16|13|7\n20 x 20|20|16.7\n175°F (79°C)\n16 x 16|14|8.2",
    "a table each": """
Table 1: 155°F
Coverage|Flow|Pressure
16 x 16|13|7
20 x 20|20|16.7
Table 2: 175°F
Coverage|Flow|Pressure
16 x 16|14|8.2""",
    "from a web page": "Coverage|155°F|175°F\nFlow|Pressure|Flow|Pressure\n16 x 16|13|7|14|8.2\n20 x 20|20|16.7|-|-",
    "text": """
Maximum Coverage Area Ordinary Temp. Rating
155°F (68°C)
Intermediate Temp. Rating 175°F (79°C)
Flow Pressure Flow Pressure
16 x 16 (4,9 x 4,9) 13 (49,2) 7.0 (0,48) 14 (53,0) 8.2 (0,57)
20 x 20 (6,1 x 6,1) 20 (75,7) 16.7 (1,15) N/A N/A""",
    "text with pressures below flows": """
Coverage Minimum Flow and Residual Pressure
155°F/68°C 175°F/79°C
16 x 16 13 GPM (49,2 LPM) 14 GPM (53,0 LPM)
7.0 psi (0,48 bar) 8.2 psi (0,57 bar)
20 x 20 20 GPM (75,7 LPM) 16.7 psi (1,15 bar) N/A""",
    "text with a rating in each row": """
Coverage Temperature Flow Pressure
16 x 16 155°F (68°C) 13 7.0
16 x 16 175°F (79°C) 14 8.2
20 x 20 155°F (68°C) 20 16.7""",
}
SIDEWALLS = {
    "groups of columns": """
Maximum Coverage Area Width x Length|Maximum Spacing|Top-of-Deflector-to-Ceiling: 4 to 6 Inches (100 to 150 mm)||\
Top-of-Deflector-to-Ceiling: 6 to 12 Inches (150 to 300 mm)|
||155°F (68°C)|175°F (79°C)|155°F (68°C)|175°F (79°C)
14 x 16|14|16 gpm 14.5 psi|17 gpm 16.4 psi|18 gpm 18.4 psi|N/A
16 x 20|16|23 gpm 30.0 psi|N/A|N/A|26 gpm 38.3 psi""",
    "text": """
Coverage Width x Length Minimum Flow and Residual Pressure
Deflector to ceiling 4 to 6 in. (100 to 150 mm) Deflector to ceiling 6 to 12 in. (150 to 300 mm)
155°F 175°F 155°F 175°F
14 x 16 16 14.5 17 16.4 18 18.4 N/A
16 x 20 23 30.0 N/A N/A 26 38.3""",
    "a column of distances": """
Width ft (m)|Length ft (m)|Top of Deflector to Ceiling in. (mm)|155°F||175°F|
|||gpm|psi|gpm|psi
14 (4.3)|16 (4.9)|4 - 6 (100 - 150)|16|14.5|17|16.4
16 (4.9)|20 (6.1)|4 - 6 (100 - 150)|23|30|-|-
14 (4.3)|16 (4.9)|6 - 12 (150 - 300)|18|18.4|-|-
16 (4.9)|20 (6.1)|6 - 12 (150 - 300)|-|-|26|38.3""",
}
