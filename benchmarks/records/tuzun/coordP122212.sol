Route #1 (depot 8, vehicle truck): 85 108 89 94 73 122 139 79 120
Route #2 (depot 8, vehicle truck): 91 100 135 140 83 87 128 134 118 84
Route #3 (depot 8, vehicle truck): 92 114 121 133 110 132 93 77 99 74
Route #4 (depot 8, vehicle truck): 95 129 138 97 80 109 117 130 127 126
Route #5 (depot 8, vehicle truck): 103 136 116 75 141 131 125 124 90 119
Route #6 (depot 8, vehicle truck): 107 104 115 106 76 123 78 81 105 111 82
Route #7 (depot 8, vehicle truck): 142 86 113 143 88 101 98 3 5 102
Route #8 (depot 8, vehicle truck): 153 190 144 167 175 149 194 150 171 159
Route #9 (depot 8, vehicle truck): 154 198 168 180 184 164 1 137 112 96
Route #10 (depot 8, vehicle truck): 155 145 152 188 192 166 147 146 6 191
Route #11 (depot 8, vehicle truck): 158 196 187 173 161 185 156 182 183 195
Route #12 (depot 8, vehicle truck): 176 160 197 170 157 177 172 193 199 165 178
Route #13 (depot 8, vehicle truck): 181 179 200 163 151 186 162 189 169 148 174
Route #14 (depot 9, vehicle truck): 8 45 70 32 9 28 15 33 39 63
Route #15 (depot 9, vehicle truck): 16 12 40 46 11 41 62 48 34
Route #16 (depot 9, vehicle truck): 30 67 35 14 58 71 43 4 68 2 26
Route #17 (depot 9, vehicle truck): 47 25 10 64 65 37 18 24 50 69
Route #18 (depot 9, vehicle truck): 55 17 59 29 52 19 22 36 53 60
Route #19 (depot 9, vehicle truck): 56 27 38 42 44 13 72 21 20
Route #20 (depot 9, vehicle truck): 57 54 23 49 61 66 51 7 31
Cost 1449.4288
