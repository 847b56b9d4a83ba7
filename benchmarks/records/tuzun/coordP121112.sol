Route #1 (depot 6, vehicle truck): 4 5 116 80 52 85
Route #2 (depot 6, vehicle truck): 8 199 19 11 126 51 94 130 45 198
Route #3 (depot 6, vehicle truck): 26 127 57 186 160 28 192 37 154 183 197
Route #4 (depot 6, vehicle truck): 29 114 149 43 132 78 16 168 56 108
Route #5 (depot 6, vehicle truck): 55 100 98 64 82 185 58 144 65 83
Route #6 (depot 6, vehicle truck): 92 49 87 140 99 157 102 40 122 181
Route #7 (depot 6, vehicle truck): 182 91 48 150 31 137 175 67 21 113
Route #8 (depot 6, vehicle truck): 190 189 15 194 105 155 77 161 138 128
Route #9 (depot 9, vehicle truck): 2 9 121 79 139 46 96 66 200
Route #10 (depot 9, vehicle truck): 12 184 97 33 109 71 53 6 38 195
Route #11 (depot 9, vehicle truck): 18 10 27 104 62 24 63 159 60 101
Route #12 (depot 9, vehicle truck): 115 112 90 196 110 164 61 124 170 193
Route #13 (depot 9, vehicle truck): 142 17 166 146 119 34 167 39 134 47
Route #14 (depot 9, vehicle truck): 143 152 177 187 54 188 84 69
Route #15 (depot 9, vehicle truck): 158 169 148 7 191 163 135 133
Route #16 (depot 9, vehicle truck): 162 174 136 59 153 75 86 103 68
Route #17 (depot 10, vehicle truck): 74 118 73 42 107 180 14 93 117
Route #18 (depot 10, vehicle truck): 95 171 111 30 50 70 22 88 145 32
Route #19 (depot 10, vehicle truck): 106 131 151 165 123 125 156 44 81 172
Route #20 (depot 10, vehicle truck): 129 120 176 41 141 178 1 76 13 36
Route #21 (depot 10, vehicle truck): 147 179 23 35 3 173 25 72 89 20
Cost 2237.7133
