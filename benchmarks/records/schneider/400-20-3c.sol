Route #1 (depot 1, vehicle truck): 345 299 378 348
Route #2 (depot 1, vehicle truck): 356 306 344 362 400
Route #3 (depot 1, vehicle truck): 369 384 352 359
Route #4 (depot 1, vehicle truck): 383 354 303 351 331
Route #5 (depot 1, vehicle truck): 387 291 315 320
Route #6 (depot 1, vehicle truck): 389 368 374 302 284
Route #7 (depot 2, vehicle truck): 205 277 228 360
Route #8 (depot 2, vehicle truck): 253 238 164 144
Route #9 (depot 2, vehicle truck): 269 311 307 224 227
Route #10 (depot 2, vehicle truck): 273 343 382 308
Route #11 (depot 2, vehicle truck): 342 271 357 278 280
Route #12 (depot 2, vehicle truck): 390 364 397 373
Route #13 (depot 3, vehicle truck): 46 32 11 79
Route #14 (depot 3, vehicle truck): 63 159 157 211
Route #15 (depot 3, vehicle truck): 77 244 221 160 257
Route #16 (depot 3, vehicle truck): 172 181 236 213 183
Route #17 (depot 3, vehicle truck): 184 168 185 358
Route #18 (depot 3, vehicle truck): 209 24 230 206
Route #19 (depot 3, vehicle truck): 245 153 165 251 218
Route #20 (depot 3, vehicle truck): 250 134 237 222 141
Route #21 (depot 4, vehicle truck): 298 381 283 391
Route #22 (depot 4, vehicle truck): 339 295 394 288
Route #23 (depot 5, vehicle truck): 145 176 248 210
Route #24 (depot 5, vehicle truck): 229 179 151 140
Route #25 (depot 5, vehicle truck): 261 234 200 152
Route #26 (depot 5, vehicle truck): 264 169 246 215 202
Route #27 (depot 6, vehicle truck): 289 329 386 328
Route #28 (depot 6, vehicle truck): 385 317 313 287
Route #29 (depot 7, vehicle truck): 275 376 325 336 324
Route #30 (depot 7, vehicle truck): 395 363 399 330
Route #31 (depot 8, vehicle truck): 292 355 335 274 272
Route #32 (depot 8, vehicle truck): 338 305 281 340
Route #33 (depot 8, vehicle truck): 365 301 392 398 276
Route #34 (depot 8, vehicle truck): 366 380 294 293
Route #35 (depot 8, vehicle truck): 396 361 282 304 370
Route #36 (depot 9, vehicle truck): 12 23 31 121
Route #37 (depot 9, vehicle truck): 33 103 44 100
Route #38 (depot 9, vehicle truck): 38 8 128 81
Route #39 (depot 9, vehicle truck): 39 111 34 28
Route #40 (depot 9, vehicle truck): 67 50 36 51 72
Route #41 (depot 9, vehicle truck): 70 57 2 65
Route #42 (depot 9, vehicle truck): 71 129 41 74 27
Route #43 (depot 9, vehicle truck): 82 115 54 40
Route #44 (depot 9, vehicle truck): 84 47 116 68
Route #45 (depot 9, vehicle truck): 86 132 92 94
Route #46 (depot 9, vehicle truck): 93 73 80 52
Route #47 (depot 9, vehicle truck): 112 55 6 5 105
Route #48 (depot 11, vehicle truck): 21 87 117 60
Route #49 (depot 11, vehicle truck): 22 99 107 119 85
Route #50 (depot 11, vehicle truck): 49 130 16 106
Route #51 (depot 11, vehicle truck): 56 110 69 113
Route #52 (depot 11, vehicle truck): 62 126 37 17 109
Route #53 (depot 11, vehicle truck): 83 58 53 97
Route #54 (depot 11, vehicle truck): 89 29 125 96
Route #55 (depot 11, vehicle truck): 108 42 64 25 26
Route #56 (depot 11, vehicle truck): 120 59 127 10
Route #57 (depot 11, vehicle truck): 124 14 61 48
Route #58 (depot 12, vehicle truck): 139 162 182 247
Route #59 (depot 12, vehicle truck): 142 266 232 137
Route #60 (depot 12, vehicle truck): 150 258 214 194 178
Route #61 (depot 13, vehicle truck): 136 233 193 177
Route #62 (depot 13, vehicle truck): 203 135 207 190 259
Route #63 (depot 14, vehicle truck): 3 35 20 122 45
Route #64 (depot 14, vehicle truck): 9 43 118 4 114
Route #65 (depot 14, vehicle truck): 15 131 102 75
Route #66 (depot 14, vehicle truck): 18 95 123 19 90
Route #67 (depot 14, vehicle truck): 30 7 98 78
Route #68 (depot 14, vehicle truck): 76 88 1 133 66
Route #69 (depot 14, vehicle truck): 91 104 13 101
Route #70 (depot 16, vehicle truck): 148 149 155 180
Route #71 (depot 16, vehicle truck): 195 186 171 175 204
Route #72 (depot 16, vehicle truck): 242 192 217 265
Route #73 (depot 16, vehicle truck): 256 252 147 189 154
Route #74 (depot 17, vehicle truck): 158 249 156 216
Route #75 (depot 17, vehicle truck): 219 161 240 223 166
Route #76 (depot 17, vehicle truck): 239 208 226 231 143
Route #77 (depot 18, vehicle truck): 187 235 197 262
Route #78 (depot 18, vehicle truck): 196 188 241 201
Route #79 (depot 18, vehicle truck): 199 263 254 167
Route #80 (depot 18, vehicle truck): 212 138 173 163 198
Route #81 (depot 18, vehicle truck): 220 225 174 255
Route #82 (depot 18, vehicle truck): 243 170 191 146 260
Route #83 (depot 19, vehicle truck): 279 267 310 377
Route #84 (depot 19, vehicle truck): 309 334 379 286
Route #85 (depot 19, vehicle truck): 341 375 268 314
Route #86 (depot 19, vehicle truck): 371 318 321 349 353
Route #87 (depot 19, vehicle truck): 388 322 270
Route #88 (depot 20, vehicle truck): 290 350 337 312
Route #89 (depot 20, vehicle truck): 296 323 333 285
Route #90 (depot 20, vehicle truck): 297 346 300 347
Route #91 (depot 20, vehicle truck): 367 316 319 332
Route #92 (depot 20, vehicle truck): 372 393 327 326
Cost 388876.0000
