Route #1 (depot 1, vehicle truck): 6 234 94 193 240
Route #2 (depot 1, vehicle truck): 49 21 59 1
Route #3 (depot 1, vehicle truck): 63 62 203 286 35 33 39
Route #4 (depot 1, vehicle truck): 72 191 180
Route #5 (depot 1, vehicle truck): 88 298 267 118 154
Route #6 (depot 1, vehicle truck): 142 134 151
Route #7 (depot 1, vehicle truck): 226 121 197
Route #8 (depot 2, vehicle truck): 38 270 127 261 73 125
Route #9 (depot 2, vehicle truck): 53 56 143 110 24
Route #10 (depot 2, vehicle truck): 60 8 244
Route #11 (depot 2, vehicle truck): 64 130
Route #12 (depot 2, vehicle truck): 198 14 140 239
Route #13 (depot 2, vehicle truck): 205 81 219 171 144 238
Route #14 (depot 2, vehicle truck): 252 263 113 195 36
Route #15 (depot 2, vehicle truck): 259 108 237 294
Route #16 (depot 2, vehicle truck): 269 82 246 133 162
Route #17 (depot 4, vehicle truck): 15 236 209 92
Route #18 (depot 4, vehicle truck): 18 48 179
Route #19 (depot 4, vehicle truck): 67 136 288 84
Route #20 (depot 4, vehicle truck): 122 30 257 206 242 249
Route #21 (depot 4, vehicle truck): 138 131 51 26 68
Route #22 (depot 4, vehicle truck): 164 253 152
Route #23 (depot 4, vehicle truck): 217 290 157 153 71
Route #24 (depot 4, vehicle truck): 218 172 296
Route #25 (depot 4, vehicle truck): 262 268 222 192
Route #26 (depot 4, vehicle truck): 279 19 228 114 41 300
Route #27 (depot 4, vehicle truck): 282 291 201 90 100 145 117 120
Route #28 (depot 4, vehicle truck): 289 29 28 10
Route #29 (depot 5, vehicle truck): 16 232 17 4 22 224 196
Route #30 (depot 5, vehicle truck): 75 129 66 65
Route #31 (depot 5, vehicle truck): 96 85 104 245 45
Route #32 (depot 5, vehicle truck): 215 74 254 202 159 69
Route #33 (depot 5, vehicle truck): 243 166 97 214 216 255 58
Route #34 (depot 7, vehicle truck): 119 9 32 112 128 87 260
Route #35 (depot 7, vehicle truck): 174 210 182 91 93
Route #36 (depot 7, vehicle truck): 184 95 126 204 115
Route #37 (depot 12, vehicle truck): 3 181 25 265 276 250 158 211
Route #38 (depot 12, vehicle truck): 7 229 52 47 163 70
Route #39 (depot 12, vehicle truck): 57 225 147 161 61
Route #40 (depot 12, vehicle truck): 103 169 241 295
Route #41 (depot 12, vehicle truck): 105 5 11 227 89
Route #42 (depot 12, vehicle truck): 132 173 273 86 231
Route #43 (depot 12, vehicle truck): 170 175 137 235 183
Route #44 (depot 12, vehicle truck): 188 200 46 76
Route #45 (depot 12, vehicle truck): 233 165 277 139
Route #46 (depot 12, vehicle truck): 271 285 287
Route #47 (depot 12, vehicle truck): 274 278 207 124 187
Route #48 (depot 12, vehicle truck): 292 109 20 54
Route #49 (depot 13, vehicle truck): 43 251 283 281
Route #50 (depot 13, vehicle truck): 111 148 12 212
Route #51 (depot 13, vehicle truck): 116 78 37 266 99
Route #52 (depot 13, vehicle truck): 189 247 42 272
Route #53 (depot 13, vehicle truck): 190 194 27 178
Route #54 (depot 13, vehicle truck): 230 275 221 284 102
Route #55 (depot 13, vehicle truck): 258 23 149
Route #56 (depot 14, vehicle truck): 13 156 264 177
Route #57 (depot 14, vehicle truck): 50 83 176 79
Route #58 (depot 14, vehicle truck): 98 2 101 146 299 31
Route #59 (depot 14, vehicle truck): 141 297 213 150 186 256
Route #60 (depot 14, vehicle truck): 168 55 185 155
Route #61 (depot 14, vehicle truck): 208 80 40 167
Route #62 (depot 14, vehicle truck): 223 44 106 34 77 135 280 248 220 160
Route #63 (depot 14, vehicle truck): 293 199 107 123
Cost 343819.9000
