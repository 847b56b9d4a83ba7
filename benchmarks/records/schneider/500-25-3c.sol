Route #1 (depot 1, vehicle truck): 1 85 100 106
Route #2 (depot 1, vehicle truck): 12 53 69 16 97
Route #3 (depot 1, vehicle truck): 18 56 67
Route #4 (depot 1, vehicle truck): 51 34 137 120
Route #5 (depot 1, vehicle truck): 68 72 74 9
Route #6 (depot 1, vehicle truck): 75 166 14 66
Route #7 (depot 1, vehicle truck): 86 146 159 132
Route #8 (depot 1, vehicle truck): 102 88 38 153 19
Route #9 (depot 1, vehicle truck): 117 21 143 128
Route #10 (depot 1, vehicle truck): 165 158 54 13
Route #11 (depot 3, vehicle truck): 182 225 281 308 259
Route #12 (depot 3, vehicle truck): 190 173 192 291
Route #13 (depot 3, vehicle truck): 214 183 325 313
Route #14 (depot 3, vehicle truck): 260 273 232 203
Route #15 (depot 3, vehicle truck): 279 212 219 282
Route #16 (depot 3, vehicle truck): 298 222 265 233
Route #17 (depot 3, vehicle truck): 303 317 246 209
Route #18 (depot 3, vehicle truck): 311 227 295 215 326
Route #19 (depot 4, vehicle truck): 187 181 191 198 240
Route #20 (depot 4, vehicle truck): 197 206 208 205 267
Route #21 (depot 4, vehicle truck): 216 322 200 235
Route #22 (depot 4, vehicle truck): 320 256 221 218
Route #23 (depot 4, vehicle truck): 364 412 381 312
Route #24 (depot 4, vehicle truck): 378 307 425 497
Route #25 (depot 4, vehicle truck): 431 333 344 377
Route #26 (depot 4, vehicle truck): 436 427 342 477 300
Route #27 (depot 4, vehicle truck): 494 450 345 490
Route #28 (depot 5, vehicle truck): 7 113 24 96
Route #29 (depot 5, vehicle truck): 45 31 156 77
Route #30 (depot 5, vehicle truck): 149 65 125 44 63
Route #31 (depot 6, vehicle truck): 248 172 274 234
Route #32 (depot 6, vehicle truck): 250 237 319 202
Route #33 (depot 6, vehicle truck): 284 275 194 180
Route #34 (depot 6, vehicle truck): 323 185 37 6
Route #35 (depot 8, vehicle truck): 264 138 327 314 318
Route #36 (depot 8, vehicle truck): 286 201 296 285 299
Route #37 (depot 8, vehicle truck): 324 213 257 261
Route #38 (depot 9, vehicle truck): 175 236 269 306
Route #39 (depot 9, vehicle truck): 186 266 254 199 204
Route #40 (depot 9, vehicle truck): 226 193 184 289
Route #41 (depot 9, vehicle truck): 251 220 262 305
Route #42 (depot 9, vehicle truck): 290 169 178 276
Route #43 (depot 9, vehicle truck): 293 228 283 231
Route #44 (depot 9, vehicle truck): 332 188 217
Route #45 (depot 11, vehicle truck): 372 500 461 488
Route #46 (depot 11, vehicle truck): 391 385 397 382 414
Route #47 (depot 11, vehicle truck): 407 438 398 484
Route #48 (depot 11, vehicle truck): 419 480 448 491 424
Route #49 (depot 11, vehicle truck): 468 444 442 386
Route #50 (depot 11, vehicle truck): 472 416 359 411
Route #51 (depot 12, vehicle truck): 27 126 55 131
Route #52 (depot 12, vehicle truck): 62 2 35 104
Route #53 (depot 12, vehicle truck): 80 49 133 79 57
Route #54 (depot 12, vehicle truck): 98 87 121 47 41
Route #55 (depot 12, vehicle truck): 118 81 43 71
Route #56 (depot 12, vehicle truck): 124 111 142 52 135
Route #57 (depot 12, vehicle truck): 150 23 147 140
Route #58 (depot 12, vehicle truck): 154 64 70 25
Route #59 (depot 12, vehicle truck): 155 82 141 11
Route #60 (depot 12, vehicle truck): 160 109 15 10
Route #61 (depot 14, vehicle truck): 196 278 315 167
Route #62 (depot 14, vehicle truck): 238 195 174 230
Route #63 (depot 14, vehicle truck): 288 268 171 321 243
Route #64 (depot 14, vehicle truck): 292 301 239 258 253
Route #65 (depot 14, vehicle truck): 304 229 244
Route #66 (depot 14, vehicle truck): 316 245 263 249
Route #67 (depot 15, vehicle truck): 210 330 328 176 168
Route #68 (depot 15, vehicle truck): 241 189 287 247
Route #69 (depot 15, vehicle truck): 252 271 331 272
Route #70 (depot 16, vehicle truck): 340 354 434 487 440
Route #71 (depot 16, vehicle truck): 380 357 470 486
Route #72 (depot 16, vehicle truck): 415 363 390 346
Route #73 (depot 16, vehicle truck): 417 404 358 376
Route #74 (depot 16, vehicle truck): 428 409 348 464 421
Route #75 (depot 16, vehicle truck): 435 483 474 396 334
Route #76 (depot 16, vehicle truck): 458 356 433 489
Route #77 (depot 17, vehicle truck): 20 33 136 73 103
Route #78 (depot 17, vehicle truck): 28 36 95 3
Route #79 (depot 17, vehicle truck): 92 39 93 139 17
Route #80 (depot 17, vehicle truck): 116 76 48 78
Route #81 (depot 17, vehicle truck): 164 115 26 123
Route #82 (depot 18, vehicle truck): 40 110 90 152 130
Route #83 (depot 18, vehicle truck): 42 50 4 162
Route #84 (depot 18, vehicle truck): 46 107 114 61
Route #85 (depot 18, vehicle truck): 105 163 127 89 5
Route #86 (depot 18, vehicle truck): 112 58 84 148 119
Route #87 (depot 18, vehicle truck): 129 99 8 29 60
Route #88 (depot 18, vehicle truck): 134 59 30 83 161
Route #89 (depot 19, vehicle truck): 336 478 383 389 335
Route #90 (depot 20, vehicle truck): 337 374 405 368 467
Route #91 (depot 20, vehicle truck): 343 453 446 455
Route #92 (depot 20, vehicle truck): 347 481 413 365
Route #93 (depot 20, vehicle truck): 388 457 395 473
Route #94 (depot 20, vehicle truck): 422 392 338 495 443
Route #95 (depot 20, vehicle truck): 426 379 352 362
Route #96 (depot 20, vehicle truck): 452 451 430 373
Route #97 (depot 20, vehicle truck): 476 371 339 445
Route #98 (depot 20, vehicle truck): 485 498 449 410
Route #99 (depot 20, vehicle truck): 493 393 441 361
Route #100 (depot 20, vehicle truck): 496 366 466 384 367
Route #101 (depot 21, vehicle truck): 369 479 460 482
Route #102 (depot 21, vehicle truck): 387 406 429 420
Route #103 (depot 21, vehicle truck): 394 360 454 423
Route #104 (depot 21, vehicle truck): 400 459 439 432
Route #105 (depot 21, vehicle truck): 402 355 401 350
Route #106 (depot 21, vehicle truck): 418 469 437 499
Route #107 (depot 21, vehicle truck): 447 399 370 462
Route #108 (depot 21, vehicle truck): 463 403 456 351
Route #109 (depot 21, vehicle truck): 465 475 408 471 353
Route #110 (depot 21, vehicle truck): 492 375 349 341
Route #111 (depot 22, vehicle truck): 22 108 101 207
Route #112 (depot 22, vehicle truck): 32 94 145 151
Route #113 (depot 22, vehicle truck): 144 157 91 122
Route #114 (depot 22, vehicle truck): 242 329 224 309 310
Route #115 (depot 24, vehicle truck): 170 277 280 270 302
Route #116 (depot 24, vehicle truck): 177 297 223
Route #117 (depot 24, vehicle truck): 294 211 179 255
Cost 577042.0000
