Route #1 (depot 4, vehicle truck): 8 112 144 12 86
Route #2 (depot 4, vehicle truck): 11 107 115 106 77
Route #3 (depot 4, vehicle truck): 14 3 88 82 37
Route #4 (depot 4, vehicle truck): 30 57 142 150 59
Route #5 (depot 4, vehicle truck): 36 32 9 47 109
Route #6 (depot 4, vehicle truck): 81 69 143 28
Route #7 (depot 4, vehicle truck): 103 54 126 10 132
Route #8 (depot 4, vehicle truck): 120 22 65 72 46
Route #9 (depot 4, vehicle truck): 129 29 125 68
Route #10 (depot 4, vehicle truck): 162 269 161 259
Route #11 (depot 4, vehicle truck): 171 227 168
Route #12 (depot 4, vehicle truck): 209 233 224 157 234
Route #13 (depot 4, vehicle truck): 236 101 75 204
Route #14 (depot 4, vehicle truck): 237 203 249 263
Route #15 (depot 4, vehicle truck): 238 291 283 267
Route #16 (depot 4, vehicle truck): 268 277 184 288 240
Route #17 (depot 4, vehicle truck): 270 290 248 182
Route #18 (depot 13, vehicle truck): 2 130 76 50
Route #19 (depot 13, vehicle truck): 17 1 13 97 48 33
Route #20 (depot 13, vehicle truck): 64 96 52 95 25
Route #21 (depot 13, vehicle truck): 73 99 63 58
Route #22 (depot 13, vehicle truck): 98 94 134 78
Route #23 (depot 13, vehicle truck): 102 104 141 116 7
Route #24 (depot 13, vehicle truck): 114 83 61 113
Route #25 (depot 13, vehicle truck): 138 108 90 127 16
Route #26 (depot 13, vehicle truck): 153 257 286 193
Route #27 (depot 13, vehicle truck): 173 246 186 265
Route #28 (depot 13, vehicle truck): 183 202 179 251 178
Route #29 (depot 13, vehicle truck): 198 280 242 271 208
Route #30 (depot 13, vehicle truck): 211 192 285 123 199
Route #31 (depot 13, vehicle truck): 223 241 160 275 232
Route #32 (depot 13, vehicle truck): 226 214 195 166
Route #33 (depot 13, vehicle truck): 253 201 159 278
Route #34 (depot 13, vehicle truck): 255 266 230 244
Route #35 (depot 13, vehicle truck): 261 215 258 239
Route #36 (depot 13, vehicle truck): 264 274 194 170
Route #37 (depot 16, vehicle truck): 152 187 254 231 196
Route #38 (depot 16, vehicle truck): 156 169 273 299
Route #39 (depot 16, vehicle truck): 165 172 243 164 158
Route #40 (depot 16, vehicle truck): 180 151 206 181
Route #41 (depot 16, vehicle truck): 190 296 213 212 163
Route #42 (depot 16, vehicle truck): 191 175 228 154
Route #43 (depot 16, vehicle truck): 210 225 176 282
Route #44 (depot 16, vehicle truck): 219 294 197 222
Route #45 (depot 16, vehicle truck): 229 167 185 252
Route #46 (depot 16, vehicle truck): 245 220 235 247 297
Route #47 (depot 16, vehicle truck): 250 272 189 221 216
Route #48 (depot 16, vehicle truck): 262 300 205 289
Route #49 (depot 16, vehicle truck): 279 260 207 284 188
Route #50 (depot 16, vehicle truck): 281 295 200 174
Route #51 (depot 16, vehicle truck): 287 298 256 155 218
Route #52 (depot 16, vehicle truck): 293 177 217 276 292
Route #53 (depot 18, vehicle truck): 21 60 15 128
Route #54 (depot 18, vehicle truck): 24 39 80 53
Route #55 (depot 18, vehicle truck): 26 139 45 4
Route #56 (depot 18, vehicle truck): 40 18 85 31 92
Route #57 (depot 18, vehicle truck): 41 111 79 124
Route #58 (depot 18, vehicle truck): 42 6 122 140
Route #59 (depot 18, vehicle truck): 44 43 5 117
Route #60 (depot 18, vehicle truck): 49 147 119 51
Route #61 (depot 18, vehicle truck): 56 87 66 67
Route #62 (depot 18, vehicle truck): 70 118 146 20
Route #63 (depot 18, vehicle truck): 71 74 148 91
Route #64 (depot 18, vehicle truck): 89 131 84 135
Route #65 (depot 18, vehicle truck): 100 27 19 55
Route #66 (depot 18, vehicle truck): 105 149 121 35 34
Route #67 (depot 18, vehicle truck): 110 23 38 93
Route #68 (depot 18, vehicle truck): 145 62 136 133 137
Cost 908062.0000
