// Every person, company and address here is invented. Two members share an address, for a print batch to merge.

export const LETTERS_CSV = `Name,Street,City,Country,Email,Member
Ada Okafor,Vlasmarkt 12,Ghent,Belgium,ada.okafor@example.org,007
Åsa Lindqvist,Kvarngatan 4,Malmö,Sweden,asa.lindqvist@example.org,012
Michał Wróbel,Ulica Długa 31,Łódź,Poland,michal.wrobel@example.org,019
Zoë Peeters,Kraanlei 58,Ghent,Belgium,zoe.peeters@example.org,023
Tomás Reyl,"Rua das Flores, 9",Porto,Portugal,tomas.reyl@example.org,031
Ines Adler,Lindenstraße 77,Cologne,Germany,ines.adler@example.org,044
Noor Haddad,Sint-Michielsplein 3,Ghent,Belgium,noor.haddad@example.org,058
Eero Virtanen,Linnankatu 20,Turku,Finland,,063
Chloé Marchand,14 Rue des Tanneurs,Lyon,France,chloe.marchand@example.org,071
Liam O'Connell,6 Harbour Row,Cork,Ireland,liam.oconnell@example.org,085
Bram De Smet,Kraanlei 58,Ghent,Belgium,bram.desmet@example.org,090
Søren Holm,Havnegade 15,Aarhus,Denmark,soren.holm@example.org,102
`;

export const INVOICES_CSV = `Invoice,Customer,Email,Issued,Total,Paid,Item,Quantity,Weight,Price
INV-1001,Harbour Books,accounts@harbour-books.example,2024-05-02T09:30:00Z,84.50,true,Tide tables,3,0.4,12.50
INV-1001,Harbour Books,accounts@harbour-books.example,2024-05-02T09:30:00Z,84.50,true,Moss atlas,1,1.25,32.00
INV-1001,Harbour Books,accounts@harbour-books.example,2024-05-02T09:30:00Z,84.50,true,Bookmarks,20,0.01,0.75
INV-1002,Café Élan,hello@cafe-elan.example,2024-05-06T14:00:00Z,126.00,false,Menu cards,120,0.02,0.80
INV-1002,Café Élan,hello@cafe-elan.example,2024-05-06T14:00:00Z,126.00,false,Window poster,2,0.15,15.00
INV-1003,Łąka Garden Supply,biuro@laka.example,2024-05-13T08:15:00Z,412.50,true,Seed labels,5000,0.001,0.0425
INV-1003,Łąka Garden Supply,biuro@laka.example,2024-05-13T08:15:00Z,412.50,true,Spring catalogue,80,0.3,2.50
INV-1004,Nordlys & Co,post@nordlys.example,2024-05-17T11:45:00Z,59.90,false,Wall calendar,2,0.6,29.95
INV-1005,Ghent Rowing Club,desk@ghent-rowing.example,2024-05-21T16:20:00Z,1040.00,true,Regatta programme,400,0.09,1.85
INV-1005,Ghent Rowing Club,desk@ghent-rowing.example,2024-05-21T16:20:00Z,1040.00,true,Banner,2,2.5,110.00
INV-1005,Ghent Rowing Club,desk@ghent-rowing.example,2024-05-21T16:20:00Z,1040.00,true,Member cards,200,0.005,0.40
INV-1006,Müller Cycles,info@mueller-cycles.example,2024-05-28T10:05:00Z,9.00,false,Service stickers,50,0.002,0.12
INV-1006,Müller Cycles,info@mueller-cycles.example,2024-05-28T10:05:00Z,9.00,false,Price list,1,0.05,3.00
`;
