Route #1 (depot 3, vehicle truck): 10 274 116 12 288 294 199 25 273 277
Route #2 (depot 3, vehicle truck): 37 204 71 47 170 34 43 435
Route #3 (depot 3, vehicle truck): 114 79 56 30 186 16 150 162 57
Route #4 (depot 3, vehicle truck): 142 163 26 160 256 110 153 268 214
Route #5 (depot 3, vehicle truck): 269 290 211 65 221 184 212 289 62
Route #6 (depot 3, vehicle truck): 333 550 124 189 126 254 275 200 560
Route #7 (depot 3, vehicle truck): 374 453 467 310 477 509 539 595 326 593 502
Route #8 (depot 3, vehicle truck): 418 387 346 330 411 460 357 561
Route #9 (depot 3, vehicle truck): 431 358 533 392 388 449 555 495 309 487
Route #10 (depot 3, vehicle truck): 517 102 106 105 82 141 250 246 432
Route #11 (depot 3, vehicle truck): 571 424 534 448 580 515 547 445 332 407
Route #12 (depot 3, vehicle truck): 581 350 498 397 403 370 351 558 600 540
Route #13 (depot 5, vehicle truck): 28 231 220 171 64 84 120 257 258
Route #14 (depot 5, vehicle truck): 44 165 167 77 198 187 206 158 27
Route #15 (depot 5, vehicle truck): 50 144 232 96 278 213 276 164 125
Route #16 (depot 5, vehicle truck): 55 203 19 193 139 218 181 60 251
Route #17 (depot 5, vehicle truck): 66 225 151 5 6 148 197 179 100
Route #18 (depot 5, vehicle truck): 91 177 219 252 183 138 283 272 61 70
Route #19 (depot 5, vehicle truck): 190 233 45 21 122 130 24 263 68
Route #20 (depot 5, vehicle truck): 207 156 112 52 111 33 85 42 92 51
Route #21 (depot 5, vehicle truck): 210 109 48 227 4 81 182 90 41 17
Route #22 (depot 5, vehicle truck): 215 295 31 2 128 173 229 244 238
Route #23 (depot 5, vehicle truck): 249 29 175 180 169 58 176 261 235 86
Route #24 (depot 5, vehicle truck): 291 217 260 161 94 266 118 226 174 237
Route #25 (depot 10, vehicle truck): 327 425 506 483 472 399 588 307 323 429
Route #26 (depot 10, vehicle truck): 344 318 356 381 598 369 306 371 490 520
Route #27 (depot 10, vehicle truck): 376 481 531 521 452 421 489 398 567 390
Route #28 (depot 10, vehicle truck): 377 401 447 417 510 400 368 526 440 599
Route #29 (depot 10, vehicle truck): 379 461 564 311 508 493 479 536 575
Route #30 (depot 10, vehicle truck): 416 590 321 475 353 342 480 329 409 544
Route #31 (depot 10, vehicle truck): 433 412 365 519 316 511 340 573 361 428
Route #32 (depot 10, vehicle truck): 450 324 335 485 315 395 455 576 317 349 574
Route #33 (depot 10, vehicle truck): 486 338 334 413 524 570 469 568 408
Route #34 (depot 10, vehicle truck): 497 549 572 553 378 375 586 406 512 545
Route #35 (depot 10, vehicle truck): 532 589 385 563 525 382 341 505 528 348
Route #36 (depot 10, vehicle truck): 548 339 474 404 305 462 500 584 383
Route #37 (depot 10, vehicle truck): 577 389 384 562 551 434 354 362 587 364
Route #38 (depot 10, vehicle truck): 585 430 499 331 530 522 355 360 468
Route #39 (depot 14, vehicle truck): 14 8 18 20 39 49 121 188 113
Route #40 (depot 14, vehicle truck): 22 242 271 265 228 146 7 3 149
Route #41 (depot 14, vehicle truck): 69 135 134 287 1 172 243 137 46 209
Route #42 (depot 14, vehicle truck): 74 54 9 194 101 108 222 293
Route #43 (depot 14, vehicle truck): 78 208 157 178 32 117 35 89 292
Route #44 (depot 14, vehicle truck): 83 97 155 298 76 223 93 168 281 98 11
Route #45 (depot 14, vehicle truck): 129 59 234 80 152 241 297 88 216
Route #46 (depot 14, vehicle truck): 136 264 87 127 191 133 104 230
Route #47 (depot 14, vehicle truck): 145 119 196 115 284 299 72 285 296
Route #48 (depot 14, vehicle truck): 154 279 123 99 236 13 40 267 131 224
Route #49 (depot 14, vehicle truck): 159 38 286 205 192 132 73 202 239 53
Route #50 (depot 14, vehicle truck): 195 248 67 63 140 15 36 259 253
Route #51 (depot 14, vehicle truck): 270 300 280 240 255 75 143 147 201 107
Route #52 (depot 14, vehicle truck): 282 262 103 185 95 247 245 23 166
Route #53 (depot 17, vehicle truck): 314 464 441 482 391 527 366 459 543
Route #54 (depot 17, vehicle truck): 322 494 396 419 420 313 336 319
Route #55 (depot 17, vehicle truck): 367 513 393 538 470 302 456 471 557
Route #56 (depot 17, vehicle truck): 373 444 303 423 566 582 458 347 308
Route #57 (depot 17, vehicle truck): 443 437 345 325 484 578 559 426 301
Route #58 (depot 17, vehicle truck): 492 439 320 591 583 463 312 476 402
Route #59 (depot 17, vehicle truck): 496 488 363 465 523 542 592 414 328
Route #60 (depot 17, vehicle truck): 514 451 546 394 565 594 478 337 596
Route #61 (depot 17, vehicle truck): 516 427 501 359 405 343 518 537 386
Route #62 (depot 17, vehicle truck): 541 304 473 556 504 380 529 457 491 442
Route #63 (depot 17, vehicle truck): 554 436 454 415 352 535 410 597 438
Route #64 (depot 17, vehicle truck): 579 507 552 372 466 446 503 422 569
Cost 1597654.0000
