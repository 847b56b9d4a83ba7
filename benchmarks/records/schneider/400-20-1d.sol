Route #1 (depot 3, vehicle truck): 46 82 308 307 213
Route #2 (depot 3, vehicle truck): 58 100 352 321 293
Route #3 (depot 3, vehicle truck): 84 273 203 310 69
Route #4 (depot 3, vehicle truck): 162 323 284 359
Route #5 (depot 3, vehicle truck): 179 47 369 49 42
Route #6 (depot 3, vehicle truck): 253 127 302 275
Route #7 (depot 3, vehicle truck): 263 331 116 279
Route #8 (depot 3, vehicle truck): 264 365 157 204
Route #9 (depot 3, vehicle truck): 298 195 337 390 36
Route #10 (depot 6, vehicle truck): 53 6 373 188
Route #11 (depot 6, vehicle truck): 88 191 68 288
Route #12 (depot 6, vehicle truck): 105 232 7 24
Route #13 (depot 6, vehicle truck): 161 148 291 146 271
Route #14 (depot 6, vehicle truck): 196 250 15 372
Route #15 (depot 6, vehicle truck): 221 385 20 358 223
Route #16 (depot 6, vehicle truck): 225 40 226 167 87
Route #17 (depot 6, vehicle truck): 317 346 362 63 95
Route #18 (depot 6, vehicle truck): 397 299 206 186
Route #19 (depot 8, vehicle truck): 45 156 353 185
Route #20 (depot 8, vehicle truck): 76 64 216 351 97
Route #21 (depot 8, vehicle truck): 113 375 187 33
Route #22 (depot 8, vehicle truck): 126 54 17 78
Route #23 (depot 8, vehicle truck): 171 297 249 34 314
Route #24 (depot 8, vehicle truck): 261 367 119 169
Route #25 (depot 8, vehicle truck): 270 274 129 75
Route #26 (depot 8, vehicle truck): 325 170 27 272
Route #27 (depot 8, vehicle truck): 392 219 222 43
Route #28 (depot 9, vehicle truck): 25 106 241 300
Route #29 (depot 9, vehicle truck): 86 35 388 338
Route #30 (depot 9, vehicle truck): 108 66 395 138 202
Route #31 (depot 9, vehicle truck): 199 361 174 48 301
Route #32 (depot 9, vehicle truck): 218 149 227 176 207
Route #33 (depot 9, vehicle truck): 224 281 328 147 71
Route #34 (depot 9, vehicle truck): 336 391 276 242
Route #35 (depot 9, vehicle truck): 341 335 172 14
Route #36 (depot 9, vehicle truck): 381 384 152 111
Route #37 (depot 11, vehicle truck): 10 255 389 400
Route #38 (depot 11, vehicle truck): 55 220 349 125
Route #39 (depot 11, vehicle truck): 183 236 177 233
Route #40 (depot 11, vehicle truck): 194 158 67 386 65
Route #41 (depot 11, vehicle truck): 210 98 347 184
Route #42 (depot 11, vehicle truck): 252 150 237 229 12
Route #43 (depot 11, vehicle truck): 257 21 181 81 380
Route #44 (depot 11, vehicle truck): 343 198 285 83 99
Route #45 (depot 11, vehicle truck): 383 217 377 142
Route #46 (depot 12, vehicle truck): 8 77 366 123
Route #47 (depot 12, vehicle truck): 72 256 2 4
Route #48 (depot 12, vehicle truck): 135 102 189 311
Route #49 (depot 12, vehicle truck): 144 265 296 246 215
Route #50 (depot 12, vehicle truck): 192 315 312 160
Route #51 (depot 12, vehicle truck): 211
Route #52 (depot 12, vehicle truck): 244 154 333 339
Route #53 (depot 12, vehicle truck): 322 70 394 136
Route #54 (depot 12, vehicle truck): 345 145 11 234
Route #55 (depot 12, vehicle truck): 357 330 50 350 104
Route #56 (depot 13, vehicle truck): 22 44 93 382
Route #57 (depot 13, vehicle truck): 52 79 235 387
Route #58 (depot 13, vehicle truck): 90 231 26 340
Route #59 (depot 13, vehicle truck): 101 133 368 94
Route #60 (depot 13, vehicle truck): 110 62 41 23 260
Route #61 (depot 13, vehicle truck): 137 1 212 318 74
Route #62 (depot 13, vehicle truck): 155 326 282 73 294
Route #63 (depot 13, vehicle truck): 166 57 114 262
Route #64 (depot 13, vehicle truck): 259 80 91 109
Route #65 (depot 14, vehicle truck): 5 30 306 254 121
Route #66 (depot 14, vehicle truck): 31 305 159 240
Route #67 (depot 14, vehicle truck): 32 118 132 112 205
Route #68 (depot 14, vehicle truck): 122 303 245 354 60
Route #69 (depot 14, vehicle truck): 180 304 289 107 120
Route #70 (depot 14, vehicle truck): 248 9 140 175
Route #71 (depot 14, vehicle truck): 269 193 324 201 168
Route #72 (depot 14, vehicle truck): 287 286 344 3 38
Route #73 (depot 14, vehicle truck): 399 214 103 320
Route #74 (depot 16, vehicle truck): 16 117 295 319 283
Route #75 (depot 16, vehicle truck): 61 92 178 190
Route #76 (depot 16, vehicle truck): 96 39 247 182
Route #77 (depot 16, vehicle truck): 139 334 200 379
Route #78 (depot 16, vehicle truck): 151 165 396 153
Route #79 (depot 16, vehicle truck): 164 398 327 28
Route #80 (depot 16, vehicle truck): 197 124 316 89 374
Route #81 (depot 16, vehicle truck): 228 342 266 292 37
Route #82 (depot 16, vehicle truck): 258 163 268 267 309
Route #83 (depot 17, vehicle truck): 13 56 370 128 134
Route #84 (depot 17, vehicle truck): 18 209 19 85
Route #85 (depot 17, vehicle truck): 29 239 376 280 277
Route #86 (depot 17, vehicle truck): 59 238 356 290
Route #87 (depot 17, vehicle truck): 131 141 251 143
Route #88 (depot 17, vehicle truck): 329 173 313 278 230
Route #89 (depot 17, vehicle truck): 332 355 348 130 378
Route #90 (depot 17, vehicle truck): 364 51 115 208
Route #91 (depot 17, vehicle truck): 371 363 360 393 243
Cost 1952260.0000
