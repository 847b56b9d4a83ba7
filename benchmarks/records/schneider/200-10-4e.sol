Route #1 (depot 2, vehicle truck): 11 6 3 16
Route #2 (depot 2, vehicle truck): 12 29 15 90 82
Route #3 (depot 2, vehicle truck): 13 48 60 59
Route #4 (depot 2, vehicle truck): 52 89 87 54
Route #5 (depot 2, vehicle truck): 57 55 78 21
Route #6 (depot 2, vehicle truck): 65 66 80 63 95
Route #7 (depot 2, vehicle truck): 70 53 100 62 96
Route #8 (depot 2, vehicle truck): 75 58 67 83 73
Route #9 (depot 2, vehicle truck): 84 46 44 2 39
Route #10 (depot 2, vehicle truck): 86 91 77 76 64
Route #11 (depot 2, vehicle truck): 88 71 17 56
Route #12 (depot 2, vehicle truck): 93 79 69 94
Route #13 (depot 2, vehicle truck): 98 61 43 92
Route #14 (depot 2, vehicle truck): 99 74 72 68
Route #15 (depot 2, vehicle truck): 171 169 181 184 195
Route #16 (depot 2, vehicle truck): 174 172 191 185 183
Route #17 (depot 2, vehicle truck): 175 193 166 153
Route #18 (depot 2, vehicle truck): 178 197 158 177
Route #19 (depot 2, vehicle truck): 180 194 19 176 4
Route #20 (depot 2, vehicle truck): 190 165 192 154
Route #21 (depot 2, vehicle truck): 196 41 49 161 152
Route #22 (depot 2, vehicle truck): 200 157 164 159
Route #23 (depot 3, vehicle truck): 1 20 18 30
Route #24 (depot 3, vehicle truck): 8 189 187 36
Route #25 (depot 3, vehicle truck): 25 37 51 85
Route #26 (depot 3, vehicle truck): 34 97 81 23
Route #27 (depot 3, vehicle truck): 45 26 31 22
Route #28 (depot 3, vehicle truck): 104 146 107 138 113
Route #29 (depot 3, vehicle truck): 142 128 145 132 126
Route #30 (depot 3, vehicle truck): 150 135 122 129
Route #31 (depot 3, vehicle truck): 155 182 173 156
Route #32 (depot 3, vehicle truck): 162 168 160 199
Route #33 (depot 4, vehicle truck): 14 47 24 28 137
Route #34 (depot 4, vehicle truck): 35 50 32 7 9
Route #35 (depot 4, vehicle truck): 102 114 108 123 115
Route #36 (depot 4, vehicle truck): 106 148 110 149 112
Route #37 (depot 4, vehicle truck): 117 38 109 140
Route #38 (depot 4, vehicle truck): 119 111 130 147 139
Route #39 (depot 4, vehicle truck): 125 133 116 103
Route #40 (depot 4, vehicle truck): 127 144 118 101
Route #41 (depot 4, vehicle truck): 136 141 131 120
Route #42 (depot 4, vehicle truck): 143 121 134 105 124
Route #43 (depot 9, vehicle truck): 151 170 179 198 188
Route #44 (depot 9, vehicle truck): 163 186 5 10
Route #45 (depot 9, vehicle truck): 167 33 40 27 42
Cost 562074.0000
